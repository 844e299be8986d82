package org.vicino.granularity.s2.internal;

import com.google.common.geometry.S2Point;
import org.vicino.api.geo.Position;
import org.vicino.geodesy.Earth;

/** S2's unit sphere. A point of it is the direction straight up from a point of the ellipsoid. */
final class Sphere {
    private Sphere() {}

    /** The library's own conversion uses {@link Math}, whose last bit may differ between machines. */
    static S2Point point(Position position) {
        double latitude = Math.toRadians(position.latitude());
        double longitude = Math.toRadians(position.longitude());
        double cosine = StrictMath.cos(latitude);
        return new S2Point(
                cosine * StrictMath.cos(longitude), cosine * StrictMath.sin(longitude), StrictMath.sin(latitude));
    }

    static double latitude(S2Point point) {
        return Math.toDegrees(
                StrictMath.atan2(point.getZ(), Math.sqrt(point.getX() * point.getX() + point.getY() * point.getY())));
    }

    static double longitude(S2Point point) {
        return Math.toDegrees(StrictMath.atan2(point.getY(), point.getX()));
    }

    /** In metres along the ellipsoid. */
    static double distance(S2Point from, S2Point to) {
        return Earth.distance(latitude(from), latitude(to), Earth.apart(longitude(from), longitude(to)));
    }

    /** The point of the ellipsoid, in metres from the Earth's centre. */
    static S2Point inSpace(S2Point unit) {
        double normal = Earth.EQUATORIAL_RADIUS / Math.sqrt(flattening(unit));
        return new S2Point(
                normal * unit.getX(), normal * unit.getY(), normal * (1 - Earth.ECCENTRICITY_SQUARED) * unit.getZ());
    }

    /** Square metres of the ellipsoid for each steradian. */
    static double density(S2Point unit) {
        double radius = Earth.POLAR_RADIUS / flattening(unit);
        return radius * radius;
    }

    private static double flattening(S2Point unit) {
        return 1 - Earth.ECCENTRICITY_SQUARED * unit.getZ() * unit.getZ();
    }
}
