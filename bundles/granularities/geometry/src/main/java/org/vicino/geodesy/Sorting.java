package org.vicino.geodesy;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Sorts in place and can be interrupted, which {@link Arrays#sort(long[])} cannot. */
public final class Sorting {
    /** So few take well under a millisecond. */
    private static final int FEW = 2048;

    private Sorting() {}

    /** Returns its argument. */
    public static long[] sorted(long[] values) {
        sort(values, 0, values.length);
        return values;
    }

    /** Quicksort. The pivot is random, so that no buddy can choose a slow order. */
    private static void sort(long[] values, int from, int to) {
        Interruption.check();
        if (to - from <= FEW) {
            Arrays.sort(values, from, to);
            return;
        }
        long pivot = values[ThreadLocalRandom.current().nextInt(from, to)];
        int low = from;
        int high = to - 1;
        for (int step = 0; low <= high; step++) {
            Interruption.checkAt(step);
            if (values[low] < pivot) {
                low++;
            } else if (values[high] > pivot) {
                high--;
            } else {
                long moved = values[low];
                values[low++] = values[high];
                values[high--] = moved;
            }
        }
        sort(values, from, high + 1);
        sort(values, low, to);
    }
}
