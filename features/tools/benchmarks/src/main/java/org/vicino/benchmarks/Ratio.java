package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.vicino.api.VicinoException;

/**
 * A JMH benchmark that fills {@link Pairs}.
 *
 * @param basis words for the two sides, with a place for each one's milliseconds
 */
record Ratio(Class<?> benchmark, Map<String, String> parameters, String basis) {
    /** Runs it in a JVM of its own, which has this one's options. Each iteration gives one sample. */
    Figure measure(Path scratch) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "."))
                .param("scratch", scratch.toString())
                .forks(1)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        List<IterationResult> iterations;
        try {
            iterations = new Runner(options.build())
                    .runSingle().getBenchmarkResults().stream()
                            .flatMap(fork -> fork.getIterationResults().stream())
                            .toList();
        } catch (RunnerException e) {
            throw new VicinoException(VicinoException.Kind.UNSUPPORTED, "The benchmark failed. " + reason(e), e);
        }
        return new Figure(
                samples(iterations, each -> counter(each, "numerator") / counter(each, "denominator")),
                String.format(Locale.ROOT, basis, millis(iterations, "numerator"), millis(iterations, "denominator")));
    }

    private static double millis(List<IterationResult> iterations, String side) {
        return new Figure(samples(iterations, each -> counter(each, side) / counter(each, "count") / 1e6), side)
                .median();
    }

    private static List<Double> samples(List<IterationResult> iterations, ToDoubleFunction<IterationResult> value) {
        return iterations.stream().mapToDouble(value).boxed().toList();
    }

    private static double counter(IterationResult iteration, String name) {
        return Objects.requireNonNull(iteration.getSecondaryResults().get(name)).getScore();
    }

    /** JMH wraps what a benchmark throws, as a cause and then as a suppressed exception. */
    private static String reason(Throwable failure) {
        if (failure instanceof VicinoException) {
            return String.valueOf(failure.getMessage());
        } else if (failure.getSuppressed().length > 0) {
            return reason(failure.getSuppressed()[0]);
        }
        return failure.getCause() == null ? failure.toString() : reason(failure.getCause());
    }
}
