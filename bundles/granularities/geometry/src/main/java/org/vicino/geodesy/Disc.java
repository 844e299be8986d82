package org.vicino.geodesy;

import java.util.List;
import net.sf.geographiclib.GeodesicData;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Semantics;

/**
 * Tells how a circle lies to a granule. Chords settle all but the closest calls, which go to true geodesics.
 *
 * <p>Along a parallel the distance from the centre grows with the angle between the meridians. So the nearest and the
 * farthest point of a box lie on its nearest and its farthest meridian.
 */
public final class Disc {
    /** Halvings that narrow a quarter of a meridian to a micrometre. */
    private static final int HALVINGS = 44;

    /** How exactly {@link #shareOfParallel} places the edge of the circle, as a share of the box's width. */
    private static final double EDGE_TOLERANCE = 0.001;

    private final double latitude;
    private final double longitude;
    private final double radius;
    private final Parallel centre;
    private final double surelyWithin;
    private final double surelyBeyond;

    public Disc(Circle circle) {
        latitude = circle.centre().latitude();
        longitude = circle.centre().longitude();
        radius = circle.radius();
        centre = Parallel.at(latitude);
        surelyWithin = Earth.shortestChord(radius);
        surelyBeyond = Earth.longestChord(radius);
    }

    /** Whether the granule that is made of these boxes is near. None of them may cross the equator. */
    public boolean isNear(List<Box> granule, Semantics semantics) {
        return switch (semantics) {
            case MINIMUM_DISTANCE -> granule.stream().anyMatch(this::touches);
            case MAXIMUM_DISTANCE -> granule.stream().allMatch(this::holds);
            case MOSTLY_IN_PROXIMITY -> AreaShare.isAtLeastHalf(this, granule);
        };
    }

    /** A bound in degrees on how far east or west the circle reaches at the box's latitudes; negative if not at all. */
    public double reach(Box box) {
        double gap = centre.gap(Parallel.at(box.nearestLatitude(latitude)));
        if (gap > surelyBeyond) {
            return -1;
        }
        return Parallel.apart(gap, centre.radius() * Parallel.at(box.poleward()).radius(), surelyBeyond);
    }

    /** One or two boxes that together hold the circle. */
    public List<Box> bounds() {
        double away = Math.toDegrees((radius + Earth.ROUNDING) / Earth.LEAST_CURVATURE_RADIUS);
        double south = Math.max(-90, latitude - away);
        double north = Math.min(90, latitude + away);
        double reach = reach(new Box(south, north, -180, 180));
        double west = longitude - reach;
        double east = longitude + reach;
        if (reach >= 180 || (west > -180 && east < 180)) {
            return List.of(reach >= 180 ? new Box(south, north, -180, 180) : new Box(south, north, west, east));
        }
        return List.of(
                new Box(south, north, west <= -180 ? west + 360 : west, 180),
                new Box(south, north, -180, east >= 180 ? east - 360 : east));
    }

    /** How far east or west the circle reaches on one parallel, in degrees and to within the tolerance. */
    public double reachAt(double pointLatitude, double tolerance) {
        Parallel parallel = Parallel.at(pointLatitude);
        double gap = centre.gap(parallel);
        double inside = Parallel.apart(gap, centre.radius() * parallel.radius(), surelyWithin);
        double outside = Parallel.apart(gap, centre.radius() * parallel.radius(), surelyBeyond);
        for (int i = 0; i < HALVINGS && outside - inside > tolerance; i++) {
            double middle = (inside + outside) / 2;
            if (Earth.distance(latitude, pointLatitude, middle) <= radius) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return (inside + outside) / 2;
    }

    public boolean holds(double pointLatitude, double pointLongitude) {
        return isWithin(pointLatitude, Earth.apart(longitude, pointLongitude));
    }

    public boolean touches(Box box) {
        double apart = box.leastApart(longitude);
        if (isWithin(box.nearestLatitude(latitude), apart)) {
            return true;
        }
        return apart > 0 && apart <= reach(box) && extremeDistance(box, apart, -1) <= radius;
    }

    public boolean holds(Box box) {
        double apart = box.mostApart(longitude);
        if (!isWithin(box.south(), apart) || !isWithin(box.north(), apart)) {
            return false;
        }
        // A meridian is a geodesic, so a convex circle holds all that lies between two of its points.
        return radius < Farthest.CONVEX_RADIUS || extremeDistance(box, apart, 1) <= radius;
    }

    /** The share of the box's width that is within the circle, at one latitude. */
    double shareOfParallel(Box box, double pointLatitude) {
        return box.shareWithin(longitude, reachAt(pointLatitude, EDGE_TOLERANCE * box.width() / 2));
    }

    /** Every test of a point or a box comes through here, so a loop of them can be interrupted. */
    private boolean isWithin(double pointLatitude, double apart) {
        Interruption.check();
        Parallel parallel = Parallel.at(pointLatitude);
        double chord = Parallel.chord(centre.gap(parallel), centre.radius() * parallel.radius(), apart);
        return chord < surelyWithin
                || (chord <= surelyBeyond && Earth.distance(latitude, pointLatitude, apart) <= radius);
    }

    /**
     * The greatest ({@code sign} 1) or least (-1) distance to a meridian of the box. It is at an end, unless the
     * distance turns in between. Going north, the distance changes by the cosine of the azimuth of arrival.
     */
    private double extremeDistance(Box box, double apart, int sign) {
        GeodesicData low = Earth.geodesic(latitude, box.south(), apart);
        GeodesicData high = Earth.geodesic(latitude, box.north(), apart);
        double south = box.south();
        double north = box.north();
        double best = Math.max(sign * low.s12, sign * high.s12);
        if (sign * slope(low) >= 0 && sign * slope(high) <= 0) {
            for (int i = 0; i < HALVINGS; i++) {
                double middle = (south + north) / 2;
                GeodesicData probe = Earth.geodesic(latitude, middle, apart);
                best = Math.max(best, sign * probe.s12);
                if (sign * slope(probe) > 0) {
                    south = middle;
                } else {
                    north = middle;
                }
            }
        }
        return sign * best;
    }

    /** Has the sign of the cosine of the azimuth of arrival. */
    private static double slope(GeodesicData geodesic) {
        return 90 - Math.abs(geodesic.azi2);
    }
}
