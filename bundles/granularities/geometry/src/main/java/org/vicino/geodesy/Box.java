package org.vicino.geodesy;

import java.util.List;

/** The region between two parallels and two meridians, in degrees, with its edges. None crosses 180°. */
public record Box(double south, double north, double west, double east) {
    /** The least box that holds them all. */
    public static Box around(List<Box> boxes) {
        return boxes.stream().reduce(Box::with).orElseThrow();
    }

    /** The least box that holds both. */
    Box with(Box other) {
        return new Box(
                Math.min(south, other.south),
                Math.max(north, other.north),
                Math.min(west, other.west),
                Math.max(east, other.east));
    }

    public double width() {
        return east - west;
    }

    public double nearestLatitude(double latitude) {
        return Math.max(south, Math.min(north, latitude));
    }

    /** The latitude of the shortest parallel. */
    public double poleward() {
        return north > -south ? north : south;
    }

    /** The least angle between the meridian and one of this box. */
    public double leastApart(double longitude) {
        return Math.max(0, Earth.apart(longitude, (west + east) / 2) - width() / 2);
    }

    /** The greatest angle between the meridian and one of this box. */
    public double mostApart(double longitude) {
        return Math.min(180, Earth.apart(longitude, (west + east) / 2) + width() / 2);
    }

    /** The share of the width that is at most {@code reach} degrees from the meridian. */
    public double shareWithin(double longitude, double reach) {
        double inside = 0;
        for (int turn = -360; turn <= 360; turn += 360) {
            inside += Math.max(0, Math.min(east, longitude + turn + reach) - Math.max(west, longitude + turn - reach));
        }
        return inside / width();
    }

    /** In square metres. */
    public double area() {
        return Math.toRadians(width()) * (Earth.areaFromEquator(north) - Earth.areaFromEquator(south));
    }
}
