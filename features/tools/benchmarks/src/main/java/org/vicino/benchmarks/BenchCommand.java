package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.vicino.api.keys.Keyrings;
import org.vicino.cli.Subcommand;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Output;
import org.vicino.sandbox.ProgressBar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description =
                "Measure speed and traffic at the paper's defaults against their targets, in about seven minutes.",
        footer = "%nExample:%n  vicino bench --json bench.json")
public final class BenchCommand extends Subcommand {
    private static final String OVER_FLOOR = "%.0f ms of CPU; the floor %.0f ms";
    private static final Map<Target, Ratio> RATIOS = Map.of(
            Target.HASH_JAVA, new Ratio(RequestCost.class, Map.of("sodium", "false"), OVER_FLOOR),
            Target.HASH_NATIVE, new Ratio(RequestCost.class, Map.of("sodium", "true"), OVER_FLOOR),
            Target.REACH, new Ratio(RequestCost.class, Map.of("sodium", "true", "mode", "REACH"), OVER_FLOOR),
            Target.REACH_WIDE, new Ratio(WideReachCost.class, Map.of(), "%.1f ms of CPU; at 400 m %.1f ms"),
            Target.SEEK, new Ratio(SeekRoundTrip.class, Map.of(), "Seek %.2f ms; Naive %.2f ms"),
            Target.TWO_CORES,
                    new Ratio(HashSpeedup.class, Map.of(), "a request each %.1f ms; with two threads %.1f ms"));

    @Option(names = "--json", paramLabel = "FILE", description = "Also write each key and its figure as JSON.")
    private Optional<Path> jsonFile = Optional.empty();

    @Option(
            names = "--only",
            paramLabel = "KEY",
            split = ",",
            description = "Measure only these, such as seekOverNaive.")
    private List<String> only = new ArrayList<>();

    @Override
    protected void run() {
        Set<Target> targets = Target.named(only);
        Optional<Output> json = jsonFile.map(Output::new);
        try (Scratch scratch = new Scratch()) {
            // What this machine lacks shows now, and not after minutes.
            Checkout.openfire();
            if (Stream.of(Target.HASH_JAVA, Target.HASH_NATIVE, Target.REACH).anyMatch(targets::contains)) {
                new Floor().cpuNanos();
            }
            makeKeys(scratch.folder);
            Results results = measure(targets, scratch.folder);
            results.table().print(out());
            json.ifPresent(file -> {
                file.line(results.json());
                file.complete();
            });
        } finally {
            json.ifPresent(Output::close);
        }
    }

    private void makeKeys(Path scratch) {
        try (FelixHost felix = Checkout.startClient(scratch)) {
            ProgressBar progress =
                    new ProgressBar(err(), "Keys", Cast.everyone().size());
            Cast.everyone().parallelStream().forEach(person -> {
                person.makeKeys(felix.require(Keyrings.class), scratch);
                progress.step();
            });
        }
    }

    private Results measure(Set<Target> targets, Path scratch) {
        Results results = new Results();
        Map<Target, Figure> traffic = Map.of();
        if (!RATIOS.keySet().containsAll(targets)) {
            note("Counting the bytes of an hour in each mode.");
            traffic = Traffic.measure(scratch);
        }
        for (Target target : targets) {
            Ratio ratio = RATIOS.get(target);
            if (ratio != null) {
                note("Measuring " + target.key + ".");
                results.add(target, ratio.measure(scratch));
            } else {
                results.add(target, Objects.requireNonNull(traffic.get(target)));
            }
        }
        return results;
    }
}
