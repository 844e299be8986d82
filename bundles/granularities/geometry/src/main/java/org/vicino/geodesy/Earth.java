package org.vicino.geodesy;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;

/** The WGS84 ellipsoid. Lengths are in metres and angles in degrees. */
public final class Earth {
    public static final double EQUATORIAL_RADIUS = Geodesic.WGS84.EquatorialRadius();
    public static final double POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - Geodesic.WGS84.Flattening());
    public static final double ECCENTRICITY_SQUARED = Geodesic.WGS84.Flattening() * (2 - Geodesic.WGS84.Flattening());

    /** From pole to pole, rounded up. No two points are farther apart. */
    public static final double GREATEST_DISTANCE = 20_003_931.46;

    /** More than the rounding error of any distance computed here. */
    public static final double ROUNDING = 1e-6;

    /** Of a meridian at the equator. */
    public static final double LEAST_CURVATURE_RADIUS = POLAR_RADIUS * POLAR_RADIUS / EQUATORIAL_RADIUS;

    /** At a pole. */
    public static final double GREATEST_CURVATURE_RADIUS = EQUATORIAL_RADIUS * EQUATORIAL_RADIUS / POLAR_RADIUS;

    /** No degree of latitude or longitude is longer. */
    public static final double LONGEST_DEGREE = 111_694;

    private Earth() {}

    /** The distance and the azimuths between two points whose longitudes differ by {@code apart}. */
    public static GeodesicData geodesic(double from, double to, double apart) {
        Interruption.check();
        return Geodesic.WGS84.Inverse(from, 0, to, apart, GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
    }

    public static double distance(double from, double to, double apart) {
        return geodesic(from, to, apart).s12;
    }

    /** The angle between two meridians, from 0 to 180. */
    public static double apart(double longitude, double other) {
        double angle = Math.abs(longitude - other) % 360;
        return Math.min(angle, 360 - angle);
    }

    /**
     * Points with a longer straight line between them are farther apart than {@code distance}. The ellipsoid is a unit
     * sphere stretched by at least the polar and at most the equatorial radius, which gives the second term.
     */
    public static double longestChord(double distance) {
        double halfAngle = Math.min(distance / (2 * POLAR_RADIUS), Math.PI / 2);
        return Math.min(distance, 2 * EQUATORIAL_RADIUS * StrictMath.sin(halfAngle)) + ROUNDING;
    }

    /**
     * Points with a shorter straight line between them are within {@code distance}. No geodesic bends more than a
     * circle of the least radius of curvature, so by Schur's theorem none has a shorter chord. The cut at 19,800 km
     * keeps that true for geodesics that are longer than half of this circle.
     */
    public static double shortestChord(double distance) {
        double halfAngle = Math.min(distance, 19_800_000) / (2 * LEAST_CURVATURE_RADIUS);
        return Math.max(0, 2 * LEAST_CURVATURE_RADIUS * StrictMath.sin(halfAngle) - ROUNDING);
    }

    /** The area between the equator and the latitude, for one radian of longitude. It is negative in the south. */
    public static double areaFromEquator(double latitude) {
        double eccentricity = Math.sqrt(ECCENTRICITY_SQUARED);
        double x = eccentricity * StrictMath.sin(Math.toRadians(latitude));
        double terms = x / (1 - x * x) + StrictMath.log1p(2 * x / (1 - x)) / 2;
        return POLAR_RADIUS * POLAR_RADIUS * terms / (2 * eccentricity);
    }

    /** No circle of this radius has more area than it has on the sphere that is as flat as the Earth's poles. */
    public static double greatestArea(double radius) {
        double sine = StrictMath.sin(Math.min(radius / (2 * GREATEST_CURVATURE_RADIUS), Math.PI / 2));
        return 4 * Math.PI * GREATEST_CURVATURE_RADIUS * GREATEST_CURVATURE_RADIUS * sine * sine;
    }
}
