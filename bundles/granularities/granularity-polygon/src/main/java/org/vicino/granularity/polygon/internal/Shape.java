package org.vicino.granularity.polygon.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Farthest;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Outlines;
import org.vicino.geodesy.Pixel;

/** One granule of a map, and how a circle lies to it. It is made for one call, and copies nothing. */
final class Shape {
    /** Edges are halved down to a millimetre. Closer calls count as touching the circle, and as not within it. */
    private static final double SHORTEST = 0.1;

    private final MapGeometry map;
    private final int granule;
    private final double area;

    Shape(MapGeometry map, int granule, double area) {
        this.map = map;
        this.granule = granule;
        this.area = area;
    }

    /** The points of the plane that are this position: two if it is on 180°. */
    static List<Coordinate> pixels(Position position) {
        Pixel pixel = Pixel.of(position);
        var point = new Coordinate((double) (pixel.x() - Pixel.HALF_TURN), (double) pixel.y());
        return pixel.x() == 0 ? List.of(point, new Coordinate(Plane.EAST, point.y)) : List.of(point);
    }

    Region region(String name) {
        return new Region(
                name,
                area,
                map.polygons(granule).stream()
                        .map(rings -> Outlines.polygon(
                                rings.stream().map(Shape::outline).toList()))
                        .toList());
    }

    private static List<Point> outline(Ring ring) {
        return Outlines.ring(Lists.computed(
                0, ring.size(), i -> new Point(ring.getX(i) / Plane.DEGREE, ring.getY(i) / Plane.DEGREE)));
    }

    List<Box> cover() {
        return Farthest.cover(Lists.computed(
                map.firstPolygon(granule), map.firstPolygon(granule + 1), polygon -> Plane.box(map.extent(polygon))));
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
                                || new Slices(map.rings(granule))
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
            Envelope around = Plane.envelope(box);
            var bounds = new RectangleLineIntersector(around);
            for (int ring = map.firstRing(granule); ring < map.firstRing(granule + 1); ring++) {
                if (map.mayMeet(ring, around) && touches(disc, around, bounds, map.ring(ring))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean touches(Disc disc, Envelope around, RectangleLineIntersector bounds, Ring ring) {
        for (int i = 1; i < ring.size(); i++) {
            if (ring.edgeMayMeet(i, around)
                    && touches(disc, bounds, ring.getCoordinate(i - 1), ring.getCoordinate(i))) {
                return true;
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
        return map.rings(granule).stream().allMatch(ring -> holds(disc, ring))
                && !contains(
                        new Position(-centre.latitude(), centre.longitude() - Math.copySign(180, centre.longitude())));
    }

    private static boolean holds(Disc disc, Ring ring) {
        return holds(disc, ring.getCoordinate(0))
                && IntStream.range(1, ring.size())
                        .allMatch(i -> holds(disc, ring.getCoordinate(i - 1), ring.getCoordinate(i)));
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
        for (Coordinate pixel : pixels(position)) {
            for (int polygon = map.firstPolygon(granule); polygon < map.firstPolygon(granule + 1); polygon++) {
                Interruption.checkAt(polygon);
                if (map.holds(polygon, pixel)) {
                    return true;
                }
            }
        }
        return false;
    }
}
