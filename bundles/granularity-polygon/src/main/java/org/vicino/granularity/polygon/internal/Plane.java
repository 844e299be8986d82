package org.vicino.granularity.polygon.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Outlines;

/** The rectangle of all pixels, in which edges are straight. */
final class Plane {
    static final double DEGREE = Position.PIXELS_PER_DEGREE;
    static final double EAST = 180 * DEGREE;
    static final double NORTH = 90 * DEGREE;

    /** No pixel is longer or wider, in metres. */
    static final double PIXEL = Earth.LONGEST_DEGREE / DEGREE;

    static final PrecisionModel LATTICE = new PrecisionModel(1);
    static final GeometryFactory FACTORY = new GeometryFactory();

    private Plane() {}

    static Geometry world() {
        return FACTORY.toGeometry(new Envelope(-EAST, EAST, -NORTH, NORTH));
    }

    static Box box(Envelope envelope) {
        return new Box(
                envelope.getMinY() / DEGREE,
                envelope.getMaxY() / DEGREE,
                envelope.getMinX() / DEGREE,
                envelope.getMaxX() / DEGREE);
    }

    /** A pixel larger on each side, for rounding. */
    static Envelope envelope(Box box) {
        return new Envelope(
                box.west() * DEGREE - 1, box.east() * DEGREE + 1, box.south() * DEGREE - 1, box.north() * DEGREE + 1);
    }

    /** How much narrower than high a pixel is at this y. */
    static double narrowing(double y) {
        return StrictMath.cos(Math.toRadians(y / DEGREE));
    }

    static List<Polygon> polygons(Geometry geometry) {
        List<?> found = PolygonExtracter.getPolygons(geometry);
        return found.stream()
                .map(Polygon.class::cast)
                .filter(polygon -> !polygon.isEmpty())
                .toList();
    }

    /** The outer ring and then the holes. Each ends with its first corner. */
    static List<Coordinate[]> rings(Polygon polygon) {
        return IntStream.rangeClosed(0, polygon.getNumInteriorRing())
                .mapToObj(i -> (i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1)).getCoordinates())
                .toList();
    }

    /** The polygons in one order, each ring from its least corner, and with the inside to the left of every edge. */
    static List<Polygon> canonical(Geometry geometry) {
        return polygons(geometry.norm().reverse());
    }

    static List<Region.Polygon> outline(List<Polygon> polygons) {
        return polygons.stream()
                .map(polygon -> new Region.Polygon(
                        rings(polygon).stream().map(Plane::outline).toList()))
                .toList();
    }

    private static List<Point> outline(Coordinate[] ring) {
        return Outlines.ring(Arrays.stream(ring)
                .map(corner -> new Point(corner.x / DEGREE, corner.y / DEGREE))
                .toList());
    }

    /** In square metres on the ellipsoid; negative if the ring is clockwise. Simpson's rule on steps of up to a degree. */
    static double area(Coordinate[] ring) {
        double base = Earth.areaFromEquator(ring[0].y / DEGREE);
        double sum = 0;
        for (int i = 1; i < ring.length; i++) {
            double from = ring[i - 1].y / DEGREE;
            double rise = (ring[i].y - ring[i - 1].y) / DEGREE;
            int steps = 2 * (int) (Math.abs(rise) + 1);
            double mean = 0;
            for (int step = 0; step <= steps; step++) {
                int weight = step % steps == 0 ? 1 : 2 + 2 * (step % 2);
                mean += weight * (Earth.areaFromEquator(from + rise * step / steps) - base) / (3 * steps);
            }
            sum -= mean * Math.toRadians((ring[i].x - ring[i - 1].x) / DEGREE);
        }
        return sum;
    }

    /** The same as {@link STRtree#query}, with a type. */
    static <T> List<T> query(STRtree index, Envelope envelope, Class<T> type) {
        List<?> found = index.query(envelope);
        return found.stream().map(type::cast).toList();
    }
}
