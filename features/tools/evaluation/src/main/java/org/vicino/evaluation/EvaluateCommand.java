package org.vicino.evaluation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;
import org.vicino.cli.Subcommand;
import org.vicino.cli.TimeOptions;
import org.vicino.evaluation.movement.City;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.movement.Recording;
import org.vicino.evaluation.movement.Seed;
import org.vicino.evaluation.report.Report;
import org.vicino.sandbox.Output;
import org.vicino.sandbox.Trace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evaluate",
        description =
                "Run the paper's experiments on a simulated city or a real trace, and write a report with charts.",
        footer = "%nExamples:%n  vicino evaluate --out results%n"
                + "  vicino evaluate --trace trace.csv --buddies pairs.csv --out results")
public final class EvaluateCommand extends Subcommand {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for report.html and results.csv.")
    private Path folder = Path.of("");

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "CSV with the columns id, time, lat and lon. Default: a simulated night in Milan.")
    private Optional<Path> traceFile = Optional.empty();

    @Option(
            names = "--buddies",
            paramLabel = "FILE",
            description = "CSV of the trace's mutual pairs: user, buddy. Default: buddies are drawn at random.")
    private Optional<Path> buddiesFile = Optional.empty();

    @Mixin
    private final TimeOptions times = new TimeOptions();

    @Option(
            names = "--seed",
            paramLabel = "NUMBER",
            description = "Decides all but the keys and the times. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--users",
            paramLabel = "COUNT",
            description = "The most users to measure. Default: 1000, or 50 with --quick.")
    private Optional<Integer> users = Optional.empty();

    @Option(names = "--quick", description = "Take seconds: few users, few repetitions, and costs for 2 buddies only.")
    private boolean quick;

    @Override
    protected void run() {
        Effort effort = quick ? Effort.QUICK : Effort.FULL;
        Path page = folder.resolve("report.html");
        Path table = folder.resolve("results.csv");
        Population population = population(users.orElse(effort.users()));
        prepareFolder(List.of(page, table));
        try (Output html = new Output(page);
                Output csv = new Output(table)) {
            Report report = new Evaluation(population, new Seed(seed), effort, err()).run();
            report.csv().forEach(csv::line);
            html.line(report.html());
            csv.complete();
            html.complete();
            report.summary().forEach(out()::println);
        }
        note("Wrote " + page + " and " + table + ".");
    }

    private Population population(int mostUsers) {
        if (mostUsers < 1 || mostUsers > City.PEOPLE) {
            throw VicinoException.invalid("--users must be from 1 to " + City.PEOPLE + ", not " + mostUsers + ".");
        }
        if (traceFile.isEmpty()) {
            if (buddiesFile.isPresent()
                    || times.zone().isPresent()
                    || times.dayFirst().isPresent()) {
                throw VicinoException.invalid("--buddies, --time-zone and --date-order need a --trace.");
            }
            return new City(new Seed(seed), mostUsers);
        }
        Path file = traceFile.get();
        Trace trace = buddiesFile
                .map(pairs -> Trace.read(file, pairs, times, this::note))
                .orElseGet(() -> Trace.read(file, times, this::note));
        return new Recording(String.valueOf(file.getFileName()), trace, new Seed(seed), mostUsers);
    }

    private void prepareFolder(List<Path> outputs) {
        try {
            Files.createDirectories(folder);
            for (Path input :
                    Stream.concat(traceFile.stream(), buddiesFile.stream()).toList()) {
                for (Path output : outputs) {
                    if (Files.exists(output) && Files.isSameFile(input, output)) {
                        throw VicinoException.invalid(input + " is an input, and would be overwritten.");
                    }
                }
            }
        } catch (IOException e) {
            throw VicinoException.storage("create the folder " + folder, e);
        }
    }
}
