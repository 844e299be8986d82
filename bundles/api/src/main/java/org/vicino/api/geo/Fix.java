package org.vicino.api.geo;

import java.time.Instant;
import java.util.OptionalDouble;

/**
 * Where the user was, and when.
 *
 * @param accuracy the radius of the likely error in metres, if the source states one; 0 counts as not stated
 */
public record Fix(Position position, Instant time, OptionalDouble accuracy) {
    public Fix {
        if (accuracy.isPresent() && !(Double.isFinite(accuracy.getAsDouble()) && accuracy.getAsDouble() > 0)) {
            accuracy = OptionalDouble.empty();
        }
    }

    public Fix(Position position, Instant time) {
        this(position, time, OptionalDouble.empty());
    }
}
