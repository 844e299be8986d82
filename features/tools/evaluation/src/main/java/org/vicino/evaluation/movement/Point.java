package org.vicino.evaluation.movement;

/** A place on a flat map, in metres. */
public record Point(double east, double north) {
    public double distanceTo(Point other) {
        return Math.hypot(east - other.east, north - other.north);
    }
}
