package org.vicino.example.hemispheres;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;
import org.vicino.api.geo.Semantics;

/** Tells buddies only which side of the equator you are on. */
record Hemispheres() implements Granularity {
    private static final GranuleIndex SOUTH = new GranuleIndex(0);
    private static final GranuleIndex NORTH = new GranuleIndex(1);
    private static final double POLE_TO_POLE = 20_003_931.46;
    private static final int SAMPLES = 500;

    @Override
    public String spec() {
        return "hemispheres";
    }

    @Override
    public GranuleIndex granuleOf(Position position) {
        return position.latitude() < 0 ? SOUTH : NORTH;
    }

    @Override
    public boolean has(GranuleIndex granule) {
        return granule.value() < 2;
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        int sign = sign(granule);
        var start = new Point(-180 * sign, 0);
        var ring = List.of(
                start,
                new Point(180 * sign, 0),
                new Point(180 * sign, 90 * sign),
                new Point(-180 * sign, 90 * sign),
                start);
        double area = Geodesic.WGS84.EllipsoidArea() / 2;
        return new Region(sign > 0 ? "North" : "South", area, List.of(new Region.Polygon(List.of(ring))));
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        // Mirrored, so that the granule is the northern one and the centre is at longitude 0.
        double from = sign(granule) * circle.centre().latitude();
        return switch (semantics) {
            case MINIMUM_DISTANCE -> distance(from, Math.max(from, 0), 0) <= circle.radius();
            case MAXIMUM_DISTANCE -> distance(from, Math.max(-from, 0), 180) <= circle.radius();
            case MOSTLY_IN_PROXIMITY -> samplesWithin(from, circle.radius()) >= SAMPLES / 2;
        };
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        return Stream.of(SOUTH, NORTH)
                .filter(granule -> isNear(granule, circle, semantics))
                .collect(Collectors.toSet());
    }

    @Override
    public long sMax(double thresholdMetres) {
        return 2;
    }

    @Override
    public double farthest(GranuleIndex one, GranuleIndex other) {
        return POLE_TO_POLE;
    }

    @Override
    public boolean nestsIn(Granularity coarser) {
        return equals(coarser) || coarser.absorbs(this);
    }

    private int sign(GranuleIndex granule) {
        if (!has(granule)) {
            throw VicinoException.invalid("The index names no hemisphere.");
        }
        return granule.equals(NORTH) ? 1 : -1;
    }

    /** The samples lie on a spiral, and each stands for the same area. */
    private static long samplesWithin(double from, double radius) {
        return IntStream.range(0, SAMPLES)
                .filter(i -> distance(from, Math.toDegrees(Math.asin((i + 0.5) / SAMPLES)), i * 137.508) <= radius)
                .count();
    }

    private static double distance(double from, double latitude, double longitude) {
        return Geodesic.WGS84.Inverse(from, 0, latitude, longitude).s12;
    }
}
