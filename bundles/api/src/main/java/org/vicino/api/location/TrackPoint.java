package org.vicino.api.location;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vicino.api.geo.Position;

/**
 * A position with what its source says about it. Unlike a fix, it may have no time.
 *
 * @param accuracy the radius of the likely error in metres, if the source states one; 0 counts as not stated
 */
public record TrackPoint(Position position, Optional<Instant> time, OptionalDouble accuracy) {
    public TrackPoint {
        accuracy = accuracy.stream()
                .filter(metres -> metres > 0 && Double.isFinite(metres))
                .findFirst();
    }
}
