package org.vicino.evaluation.movement;

import java.util.SplittableRandom;

/** The source of all chance in a run. Each purpose and index has its own stream, so threads cannot change a result. */
public record Seed(long value) {
    public SplittableRandom stream(String purpose, long index) {
        long mixed = new SplittableRandom(value).nextLong() + purpose.hashCode();
        return new SplittableRandom(new SplittableRandom(mixed).nextLong() + index);
    }
}
