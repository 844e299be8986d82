package org.vicino.openfire.console;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vicino.api.server.Statistics.Minute;

/** The geometry of a chart with a bar for each minute, in two colours, on a plot of 360 by 100. */
record Chart(
        String id, String name, String inner, String outer, String top, String half, List<Bar> bars, List<Tick> ticks) {
    private static final int HEIGHT = 100;
    private static final int STEP = 6;
    private static final int MINUTES_PER_TICK = 15;

    /** The inner part is drawn over the outer one, and both stand on the axis. */
    record Bar(int x, int innerY, int innerHeight, int outerY, int outerHeight) {}

    record Tick(int x, String label) {}

    /** @param outer at least as much as {@code inner} */
    static Chart of(
            String id,
            Texts texts,
            List<Minute> minutes,
            ToDoubleFunction<Minute> inner,
            ToDoubleFunction<Minute> outer) {
        long top = roundUp(minutes.stream().mapToDouble(outer).max().orElse(0));
        List<Bar> bars = IntStream.range(0, minutes.size())
                .mapToObj(index -> {
                    int low = height(inner.applyAsDouble(minutes.get(index)), top);
                    int high = height(outer.applyAsDouble(minutes.get(index)), top);
                    return new Bar(index * STEP, HEIGHT - low, low, HEIGHT - high, high);
                })
                .filter(bar -> bar.outerHeight() > 0)
                .toList();
        List<Tick> ticks = IntStream.range(0, minutes.size())
                .filter(index -> (minutes.size() - 1 - index) % MINUTES_PER_TICK == 0)
                .mapToObj(index -> new Tick(
                        index * STEP + STEP / 2, texts.minute(minutes.get(index).start())))
                .toList();
        String key = "status.chart." + id;
        return new Chart(
                id,
                texts.get(key),
                texts.get(key + ".inner"),
                texts.get(key + ".outer"),
                texts.count(top),
                texts.count(top / 2),
                bars,
                ticks);
    }

    /** Rounds up, so that a single request shows. */
    private static int height(double value, long top) {
        return (int) Math.ceil(HEIGHT * value / top);
    }

    /** The least of 2, 4, 6, 10, 20, 40 and so on that is enough. Each has a whole half. */
    private static long roundUp(double value) {
        for (long scale = 1; ; scale *= 10) {
            for (long step : new long[] {2, 4, 6, 10}) {
                if (step * scale >= value) {
                    return step * scale;
                }
            }
        }
    }
}
