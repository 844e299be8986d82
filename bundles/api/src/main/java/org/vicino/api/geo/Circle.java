package org.vicino.api.geo;

import org.vicino.api.VicinoException;

/**
 * All points within a geodesic distance of a centre.
 *
 * @param centre where the asker is
 * @param radius the threshold in metres
 */
public record Circle(Position centre, double radius) {
    /** More than the distance between any two points on Earth, in metres. */
    public static final double MAX_RADIUS = 20_004_000;

    public Circle {
        checkRadius(radius);
    }

    /** Returns {@code metres} if it can be a threshold. */
    public static double checkRadius(double metres) {
        if (Double.isNaN(metres) || metres <= 0 || metres > MAX_RADIUS) {
            throw VicinoException.invalid(
                    "A threshold must be above 0 and at most " + (long) MAX_RADIUS + " metres, not " + metres + ".");
        }
        return metres;
    }
}
