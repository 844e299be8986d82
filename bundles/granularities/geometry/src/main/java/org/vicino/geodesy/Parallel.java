package org.vicino.geodesy;

/**
 * A circle of latitude in space. Straight lines between points cost far less than geodesics, and bound them closely.
 *
 * <p>For points on two parallels, chord² = gap² + 4 · radius₁ · radius₂ · sin²(half the angle between their meridians).
 *
 * @param radius metres from the Earth's axis
 * @param height metres north of the plane of the equator
 */
public record Parallel(double radius, double height) {
    public static Parallel at(double latitude) {
        double angle = Math.toRadians(latitude);
        return of(StrictMath.sin(angle), StrictMath.cos(angle));
    }

    /** The parallel whose latitude has this sine and cosine. */
    public static Parallel of(double sine, double cosine) {
        double normal = Earth.EQUATORIAL_RADIUS / Math.sqrt(1 - Earth.ECCENTRICITY_SQUARED * sine * sine);
        return new Parallel(normal * cosine, normal * (1 - Earth.ECCENTRICITY_SQUARED) * sine);
    }

    /** The straight line to the other parallel, between points of one meridian. */
    public double gap(Parallel other) {
        double out = radius - other.radius;
        double up = height - other.height;
        return Math.sqrt(out * out + up * up);
    }

    /** The chord between points whose meridians are {@code apart} degrees from each other. */
    public static double chord(double gap, double productOfRadii, double apart) {
        double sine = StrictMath.sin(Math.toRadians(apart / 2));
        return Math.sqrt(gap * gap + 4 * productOfRadii * sine * sine);
    }

    /** The inverse of {@link #chord}: 0 where every chord is longer, and 180 where every chord is shorter. */
    public static double apart(double gap, double productOfRadii, double chord) {
        double across = chord * chord - gap * gap;
        if (across <= 0) {
            return 0;
        }
        return across >= 4 * productOfRadii
                ? 180
                : 2 * Math.toDegrees(StrictMath.asin(Math.sqrt(across / (4 * productOfRadii))));
    }
}
