package org.vicino.granularity.polygon.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Farthest;
import org.vicino.geodesy.Pixel;

/** One granule of a map, with its edges, and how a circle lies to it. */
final class Shape {
    /** Edges are halved down to a millimetre. Closer calls count as touching the circle, and as not within it. */
    private static final double SHORTEST = 0.1;

    private final Feature feature;
    private final List<Coordinate[]> rings;
    private final double area;

    Shape(Feature feature) {
        this.feature = feature;
        rings = feature.polygons().stream()
                .flatMap(polygon -> Plane.rings(polygon).stream())
                .toList();
        area = rings.stream().mapToDouble(Plane::area).sum();
    }

    /** The points of the plane that are this position: two if it is on 180°. */
    static List<Coordinate> pixels(Position position) {
        Pixel pixel = Pixel.of(position);
        var point = new Coordinate((double) (pixel.x() - Pixel.HALF_TURN), (double) pixel.y());
        return pixel.x() == 0 ? List.of(point, new Coordinate(Plane.EAST, point.y)) : List.of(point);
    }

    boolean isEmpty() {
        return rings.isEmpty();
    }

    double area() {
        return area;
    }

    /** The inside is to the left of every edge. */
    List<Coordinate[]> rings() {
        return rings;
    }

    Region region() {
        return new Region(feature.name(), area, Plane.outline(feature.polygons()));
    }

    List<Box> cover() {
        return Farthest.cover(feature.polygons().stream()
                .map(polygon -> Plane.box(polygon.getEnvelopeInternal()))
                .toList());
    }

    boolean isNear(Circle circle, Semantics semantics) {
        var disc = new Disc(circle);
        return switch (semantics) {
            case MINIMUM_DISTANCE -> touches(circle, disc);
            case MAXIMUM_DISTANCE -> isWithin(circle, disc);
            case MOSTLY_IN_PROXIMITY ->
                area <= 2 * Earth.greatestArea(circle.radius())
                        && touches(circle, disc)
                        && (isWithin(circle, disc)
                                || new Slices(rings)
                                                .shareWithin(
                                                        disc, circle.centre().longitude())
                                        >= 0.5);
        };
    }

    private boolean touches(Circle circle, Disc disc) {
        if (contains(circle.centre())) {
            return true;
        }
        for (Box box : disc.bounds()) {
            var bounds = new RectangleLineIntersector(Plane.envelope(box));
            for (Coordinate[] ring : rings) {
                for (int i = 1; i < ring.length; i++) {
                    if (touches(disc, bounds, ring[i - 1], ring[i])) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean touches(Disc disc, RectangleLineIntersector bounds, Coordinate from, Coordinate to) {
        if (!bounds.intersects(from, to) || !disc.touches(Plane.box(new Envelope(from, to)))) {
            return false;
        }
        Coordinate middle = LineSegment.midPoint(from, to);
        return isOwnBox(from, to)
                || holds(disc, middle)
                || touches(disc, bounds, from, middle)
                || touches(disc, bounds, middle, to);
    }

    /** If all edges are within the circle, what is beyond it is wholly inside or outside, as the antipode is. */
    private boolean isWithin(Circle circle, Disc disc) {
        if (circle.radius() >= Earth.GREATEST_DISTANCE) {
            return true;
        }
        Position centre = circle.centre();
        return rings.stream()
                        .allMatch(ring -> holds(disc, ring[0])
                                && IntStream.range(1, ring.length).allMatch(i -> holds(disc, ring[i - 1], ring[i])))
                && !contains(
                        new Position(-centre.latitude(), centre.longitude() - Math.copySign(180, centre.longitude())));
    }

    private static boolean holds(Disc disc, Coordinate from, Coordinate to) {
        if (disc.holds(Plane.box(new Envelope(from, to)))) {
            return true;
        }
        Coordinate middle = LineSegment.midPoint(from, to);
        return !isOwnBox(from, to)
                && holds(disc, middle)
                && holds(disc, to)
                && holds(disc, from, middle)
                && holds(disc, middle, to);
    }

    private static boolean holds(Disc disc, Coordinate point) {
        return disc.holds(point.y / Plane.DEGREE, point.x / Plane.DEGREE);
    }

    private static boolean isOwnBox(Coordinate from, Coordinate to) {
        return Math.abs(from.x - to.x) < SHORTEST || Math.abs(from.y - to.y) < SHORTEST;
    }

    private boolean contains(Position position) {
        return pixels(position).stream()
                .anyMatch(pixel -> feature.polygons().stream()
                        .anyMatch(polygon -> polygon.getEnvelopeInternal().covers(pixel)
                                && SimplePointInAreaLocator.containsPointInPolygon(pixel, polygon)));
    }
}
