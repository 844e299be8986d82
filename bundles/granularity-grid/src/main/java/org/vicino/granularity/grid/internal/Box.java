package org.vicino.granularity.grid.internal;

import java.util.List;

/** The region between two parallels and two meridians, in degrees, with its edges. None crosses 180° or the equator. */
record Box(double south, double north, double west, double east) {
    /** The least box that holds them all. */
    static Box around(List<Box> boxes) {
        return boxes.stream()
                .reduce((one, other) -> new Box(
                        Math.min(one.south, other.south),
                        Math.max(one.north, other.north),
                        Math.min(one.west, other.west),
                        Math.max(one.east, other.east)))
                .orElseThrow();
    }

    double width() {
        return east - west;
    }

    double nearestLatitude(double latitude) {
        return Math.max(south, Math.min(north, latitude));
    }

    /** The latitude of the shortest parallel. */
    double poleward() {
        return north > 0 ? north : south;
    }

    /** The least angle between the meridian and one of this box. */
    double leastApart(double longitude) {
        return Math.max(0, Earth.apart(longitude, (west + east) / 2) - width() / 2);
    }

    /** The greatest angle between the meridian and one of this box. */
    double mostApart(double longitude) {
        return Math.min(180, Earth.apart(longitude, (west + east) / 2) + width() / 2);
    }

    /** The share of the width that is at most {@code reach} degrees from the meridian. */
    double shareWithin(double longitude, double reach) {
        double inside = 0;
        for (int turn = -360; turn <= 360; turn += 360) {
            inside += Math.max(0, Math.min(east, longitude + turn + reach) - Math.max(west, longitude + turn - reach));
        }
        return inside / width();
    }

    /** In square metres. */
    double area() {
        return Math.toRadians(width()) * (areaFromEquator(north) - areaFromEquator(south));
    }

    private static double areaFromEquator(double latitude) {
        double eccentricity = Math.sqrt(Earth.ECCENTRICITY_SQUARED);
        double x = eccentricity * StrictMath.sin(Math.toRadians(latitude));
        double terms = x / (1 - x * x) + StrictMath.log1p(2 * x / (1 - x)) / 2;
        return Earth.POLAR_RADIUS * Earth.POLAR_RADIUS * terms / (2 * eccentricity);
    }
}
