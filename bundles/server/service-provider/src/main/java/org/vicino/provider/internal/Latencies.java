package org.vicino.provider.internal;

import java.time.Duration;
import org.vicino.api.server.Statistics.Load;

/** A histogram of fixed size. Its bounds grow by a fifth each, from a microsecond to over twenty minutes. */
final class Latencies {
    private static final double FIRST_BOUND_NANOS = 1000;
    private static final double GROWTH = 1.2;

    private final long[] counts = new long[116];
    private long total;

    void add(Duration time) {
        double steps = Math.log(Math.max(1, time.toNanos() / FIRST_BOUND_NANOS)) / Math.log(GROWTH);
        counts[Math.min(counts.length - 1, (int) Math.ceil(steps))]++;
        total++;
    }

    Load load() {
        return new Load(total, percentile(50), percentile(95));
    }

    private Duration percentile(int percent) {
        long seen = 0;
        for (int bucket = 0; total > 0 && bucket < counts.length; bucket++) {
            seen += counts[bucket];
            if (seen * 100 >= total * percent) {
                return Duration.ofNanos((long) (FIRST_BOUND_NANOS * Math.pow(GROWTH, bucket)));
            }
        }
        return Duration.ZERO;
    }
}
