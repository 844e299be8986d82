package org.vicino.evaluation.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Places values along one side of a chart, from its first tick to its last. */
record Scale(Kind kind, List<Double> ticks) {
    private static final int MOST_STEPS = 6;

    enum Kind {
        LINEAR,
        /** Linear, but free to start above zero. */
        ZOOMED,
        LOGARITHMIC
    }

    /** A scale with round ticks that holds the values. */
    static Scale around(Kind kind, DoubleSummaryStatistics values) {
        if (kind == Kind.LOGARITHMIC) {
            int low = (int) Math.floor(Math.log10(values.getMin()));
            int high = Math.max(low + 1, (int) Math.ceil(Math.log10(values.getMax())));
            return new Scale(
                    kind,
                    IntStream.rangeClosed(low, high)
                            .mapToObj(power -> Math.pow(10, power))
                            .toList());
        }
        double low = kind == Kind.ZOOMED && values.getMin() < values.getMax() ? values.getMin() : 0;
        double span = values.getMax() > low ? values.getMax() - low : 1;
        double decade = Math.pow(10, Math.floor(Math.log10(span / MOST_STEPS)));
        double step = DoubleStream.of(1, 2, 5)
                .map(factor -> factor * decade)
                .filter(candidate -> span / candidate <= MOST_STEPS)
                .findFirst()
                .orElse(10 * decade);
        return new Scale(
                kind,
                LongStream.rangeClosed((long) Math.floor(low / step), (long) Math.ceil((low + span) / step - 1e-9))
                        .mapToObj(index -> index * step)
                        .toList());
    }

    /** From 0 at the first tick to 1 at the last. */
    double place(double value) {
        double first = stretch(ticks.get(0));
        return (stretch(value) - first) / (stretch(ticks.get(ticks.size() - 1)) - first);
    }

    private double stretch(double value) {
        return kind == Kind.LOGARITHMIC ? Math.log(value) : value;
    }
}
