package org.vicino.replay;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Stanza;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.app.sharing.Sharing;
import org.vicino.cli.QueryOptions;
import org.vicino.cli.Subcommand;
import org.vicino.cli.TermsOptions;
import org.vicino.cli.TimeOptions;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.sandbox.Output;
import org.vicino.sandbox.Trace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description =
                "Play a trace through real clients and a scratch Openfire on a virtual clock, and write the answers.",
        footer = "%nExample:%n  vicino replay trace.csv --buddies pairs.csv --protocol seek --out answers.csv")
public final class ReplayCommand extends Subcommand {
    @Parameters(paramLabel = "TRACE", description = "CSV with the columns id, time, lat and lon.")
    private Path traceFile = Path.of("");

    @Option(
            names = "--buddies",
            required = true,
            paramLabel = "FILE",
            description = "CSV of mutual pairs: user, buddy.")
    private Path buddiesFile = Path.of("");

    @Mixin
    private final TermsOptions termsOptions = new TermsOptions();

    @Mixin
    private final QueryOptions query = new QueryOptions();

    @Option(names = "--interval", paramLabel = "SECONDS", description = "The update interval. Default: 240.")
    private int seconds = 240;

    @Option(names = "--commutative", paramLabel = "NAME", description = "x25519 (default) or modp2048.")
    private Optional<String> commutative = Optional.empty();

    @Option(names = "--allow-weak", description = "Turn on RC4 and MD5, which are weak, to reproduce the paper.")
    private boolean allowWeak;

    @Mixin
    private final TimeOptions times = new TimeOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "Where the answers go. Default: standard output.")
    private Optional<Path> outFile = Optional.empty();

    @Option(
            names = "--transcript",
            paramLabel = "FILE",
            description = "Write each stanza to or from the service as a JSON line.")
    private Optional<Path> transcriptFile = Optional.empty();

    @Override
    protected void run() {
        Duration length = Interval.checkLength(Duration.ofSeconds(seconds));
        Query asked = query.over(Query.DEFAULT);
        checkDistinctFiles();
        Trace trace = Trace.read(traceFile, buddiesFile, times, this::note);
        Vicino vicino = service(Vicino.class);
        Terms usual = Sharing.USUAL;
        // Here the threshold is also the reach, unless that is given.
        Terms terms = termsOptions.over(
                termsOptions.over(usual).mode() == Mode.REACH
                        ? Terms.reach(usual.granularity(), asked.threshold())
                        : usual);
        Granularity granularity = TermsOptions.load(vicino, terms.granularity(), this::note);
        Interval first = Interval.containing(trace.start(), length);

        try (Output answers = outFile.map(Output::new).orElse(null);
                Output transcript = transcriptFile.map(Output::new).orElse(null);
                // A mover's buddies are strangers until the mover has shared too.
                OpenfireSandbox sandbox = OpenfireSandbox.start(
                        vicino,
                        length,
                        Optional.of(first.start()),
                        server -> server.property("vicino.max-strangers", "100000"))) {
            note("Replaying " + trace.buddies().size() + " movers on Openfire "
                    + sandbox.server().version() + ".");
            Replay replay = new Replay(trace, sandbox, options(sandbox, asked, transcript));
            replay.prepare(terms.withGranularity(granularity.spec()), granularity.map(), err());
            Consumer<String> rows = answers == null ? out()::println : answers::line;
            rows.accept(Replay.HEADER);
            replay.play(first, rows, err());
            Stream.of(answers, transcript).filter(Objects::nonNull).forEach(Output::complete);
            note(replay.summary() + ".");
        }
    }

    private Options options(OpenfireSandbox sandbox, Query asked, @Nullable Output transcript) {
        Options options = sandbox.options().withQuery(asked);
        options = commutative.map(options::withCommutative).orElse(options);
        options = allowWeak ? options.withWeakAlgorithms() : options;
        return transcript == null ? options : options.withTap(stanza -> transcript.line(json(stanza)));
    }

    private void checkDistinctFiles() {
        List<Path> outputs =
                Stream.concat(outFile.stream(), transcriptFile.stream()).toList();
        List<Path> others = new ArrayList<>(List.of(traceFile, buddiesFile));
        for (Path output : outputs) {
            if (others.stream().anyMatch(other -> isSame(output, other))) {
                throw VicinoException.invalid(output + " is named twice, and would be overwritten.");
            }
            others.add(output);
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other) && (Files.notExists(one) || Files.isRegularFile(one));
        } catch (IOException notThereYet) {
            return one.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        }
    }

    private static String json(Stanza stanza) {
        JsonObject json = new JsonObject();
        json.addProperty("time", stanza.time().toString());
        json.addProperty("from", stanza.from());
        json.addProperty("to", stanza.to());
        json.addProperty("xml", stanza.xml());
        return json.toString();
    }
}
