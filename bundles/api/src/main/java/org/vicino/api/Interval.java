package org.vicino.api;

import java.time.Duration;
import java.time.Instant;

/**
 * An update interval. It starts at a multiple of its length since 1970, and is named by that start.
 *
 * @param start its first instant
 * @param length a whole number of seconds from {@link #SHORTEST} to {@link #LONGEST}
 */
public record Interval(Instant start, Duration length) {
    /** No server can make a client report more often than this. */
    public static final Duration SHORTEST = Duration.ofSeconds(5);

    public static final Duration LONGEST = Duration.ofDays(1);

    public Interval {
        checkLength(length);
        if (start.getNano() != 0 || start.getEpochSecond() % length.toSeconds() != 0) {
            throw VicinoException.invalid("No interval of " + length.toSeconds() + " s starts at " + start + ".");
        }
    }

    public static Interval containing(Instant time, Duration length) {
        long seconds = checkLength(length).toSeconds();
        return new Interval(Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), seconds) * seconds), length);
    }

    /** Returns {@code length} if an interval may have it. */
    public static Duration checkLength(Duration length) {
        if (length.toNanosPart() != 0 || length.compareTo(SHORTEST) < 0 || length.compareTo(LONGEST) > 0) {
            throw VicinoException.invalid("An update interval must be a whole number of seconds from "
                    + SHORTEST.toSeconds() + " to " + LONGEST.toSeconds() + ", not " + length.toSeconds() + ".");
        }
        return length;
    }

    /** The first instant after this interval. */
    public Instant end() {
        return start.plus(length);
    }

    public Interval previous() {
        return new Interval(start.minus(length), length);
    }

    public Interval next() {
        return new Interval(end(), length);
    }
}
