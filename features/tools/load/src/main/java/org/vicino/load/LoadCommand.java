package org.vicino.load;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.vicino.api.Mode;
import org.vicino.api.VicinoException;
import org.vicino.cli.Subcommand;
import org.vicino.sandbox.Output;
import org.vicino.scratch.openfire.OpenfireFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        description = "Put a scratch Openfire with PostgreSQL under load, on loopback and for a bounded time.",
        footer = {
            "%nScenarios:",
            "  city      The paper's city, under --protocol. About 12 minutes, and 4 GB of disk.",
            "  clients   The highest Hash rate over real connections, and overload. About 5.",
            "  scaling   Ten times the buddies, candidates and users. About 8, and 20 GB.",
            "%nA failed exchange makes the exit code 5. Any other missed target does not.",
            "%nExample:%n  vicino load city --users 10000 --duration 1m"
        })
public final class LoadCommand extends Subcommand {
    private static final List<String> SCENARIOS = List.of("city", "clients", "scaling");
    private static final Duration WARM_UP = Duration.ofSeconds(30);
    private static final int SCALING_ROUNDS = 15;

    @Parameters(paramLabel = "SCENARIO", arity = "0..*", description = "Which to run. Default: all three.")
    private List<String> names = List.of();

    @Option(names = "--users", paramLabel = "N", description = "The users of the city. Default: 100000.")
    private int users = 100_000;

    @Option(names = "--protocol", paramLabel = "seek|reach", description = "The mode of the city. Default: seek.")
    private Mode mode = Mode.SEEK;

    @Option(names = "--buddies", paramLabel = "N", description = "The buddies of each user. Default: 50.")
    private int buddies = 50;

    @Option(names = "--duration", paramLabel = "TIME", description = "How long the city's load is held. Default: 10m.")
    private Duration duration = Duration.ofMinutes(10);

    @Option(names = "--connections", paramLabel = "N", description = "The connections of clients. Default: 1000.")
    private int connections = 1000;

    @Option(names = "--json", paramLabel = "FILE", description = "Also write the figures there.")
    private Optional<Path> jsonFile = Optional.empty();

    private final Figures figures = new Figures();

    @Override
    protected void run() throws InterruptedException {
        check("--buddies", buddies, 1, 2000);
        List<Scenario> scenarios = (names.isEmpty() ? SCENARIOS : names)
                .stream().distinct().map(this::scenario).toList();
        scenarios.forEach(LoadCommand::checkDisk);
        try (Output json = jsonFile.map(Output::new).orElse(null)) {
            try {
                for (Scenario scenario : scenarios) {
                    runOnNewNode(scenario);
                }
            } finally {
                // What took many minutes is not lost to a later failure.
                figures.print(out());
            }
            if (json != null) {
                json.line(figures.json());
                json.complete();
            }
        }
        if (!figures.missed().isEmpty()) {
            note("Missed: " + String.join(", ", figures.missed()) + ".");
        }
        if (figures.hasErrors()) {
            throw new VicinoException(VicinoException.Kind.REFUSED, "Not every exchange succeeded.");
        }
    }

    private Scenario scenario(String name) {
        switch (name) {
            case "city" -> {
                if (mode == Mode.HASH) {
                    throw VicinoException.invalid(
                            "No node holds a city in Hash mode. The scenario clients measures that.");
                }
                check("--users", users, buddies + 1L, 10_000_000);
                if (duration.compareTo(Duration.ofSeconds(2)) < 0 || duration.compareTo(Duration.ofDays(1)) > 0) {
                    throw VicinoException.invalid("--duration must be from 2 seconds to 24 hours.");
                }
                return new CityScenario(mode, users, buddies, Collections.min(List.of(WARM_UP, duration)), duration);
            }
            case "clients" -> {
                check("--connections", connections, buddies + 1L, 10_000);
                return new ClientsScenario(connections, buddies);
            }
            case "scaling" -> {
                check("--users", users, Math.max(buddies + 1, 2 * SCALING_ROUNDS), 1_000_000);
                check("--buddies", buddies, 1, 200);
                return new ScalingScenario(users, buddies, SCALING_ROUNDS);
            }
            default ->
                throw VicinoException.invalid(
                        "There is no scenario '" + name + "'. Choose from " + String.join(", ", SCENARIOS) + ".");
        }
    }

    private void runOnNewNode(Scenario scenario) throws InterruptedException {
        try (Node node = Node.start(scenario.limit())) {
            figures.fact("openfire", node.server().version());
            figures.fact(
                    "postgresql",
                    node.server().query("SHOW server_version").get(0).get(0));
            figures.fact("java", Runtime.version().toString());
            figures.fact("cores", "" + Runtime.getRuntime().availableProcessors());
            scenario.run(node, figures, err());
        } catch (IOException | SQLException e) {
            throw new VicinoException(VicinoException.Kind.STORAGE, "The node's database failed: " + e.getMessage(), e);
        } catch (CompletionException | OpenfireFailure e) {
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "The node failed: " + e.getMessage(), e);
        }
    }

    private static void checkDisk(Scenario scenario) {
        File folder = new File(System.getProperty("java.io.tmpdir"));
        if (folder.getUsableSpace() < scenario.diskBytes()) {
            throw new VicinoException(
                    VicinoException.Kind.STORAGE,
                    String.format(
                            Locale.ROOT,
                            "This needs %.1f GB in %s, which has %.1f GB free. Choose fewer --users, or another folder with"
                                    + " JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                            scenario.diskBytes() / 1e9,
                            folder,
                            folder.getUsableSpace() / 1e9));
        }
    }

    private static void check(String option, int value, long least, long most) {
        if (value < least || value > most) {
            throw VicinoException.invalid(option + " must be from " + least + " to " + most + ", not " + value + ".");
        }
    }
}
