package org.vicino.load;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Users who each act once in a period, at a random phase of their own, as clients do. */
final class Arrivals {
    private final long period;
    private final long[] phases;
    private final int[] users;

    Arrivals(int size, Duration period, long seed) {
        Random random = new Random(seed);
        this.period = period.toNanos();
        this.phases = random.longs(size, 0, this.period).sorted().toArray();
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        this.users = order.stream().mapToInt(user -> user).toArray();
    }

    /** The time of an arrival, in nanoseconds since the start of the first period. They are numbered from 0. */
    long time(long arrival) {
        return arrival / phases.length * period + phases[(int) (arrival % phases.length)];
    }

    int user(long arrival) {
        return users[(int) (arrival % users.length)];
    }

    /** How many arrive before that time. */
    long countBefore(long time) {
        return time / period * phases.length
                + Arrays.stream(phases).filter(phase -> phase < time % period).count();
    }
}
