package org.vicino.granularity.polygon.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.vicino.api.geo.Position;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Earth;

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

    /** Of the longest parallel, in heights of a pixel. */
    static double width(Envelope box) {
        return box.getWidth() * narrowing(Math.max(box.getMinY(), Math.min(box.getMaxY(), 0)));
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

    /** In square metres on the ellipsoid; negative if the ring is clockwise. Simpson's rule on steps of up to a degree. */
    static double area(CoordinateSequence ring) {
        double base = Earth.areaFromEquator(ring.getY(0) / DEGREE);
        double sum = 0;
        for (int i = 1; i < ring.size(); i++) {
            double from = ring.getY(i - 1) / DEGREE;
            double rise = (ring.getY(i) - ring.getY(i - 1)) / DEGREE;
            int steps = 2 * (int) (Math.abs(rise) + 1);
            double mean = 0;
            for (int step = 0; step <= steps; step++) {
                int weight = step % steps == 0 ? 1 : 2 + 2 * (step % 2);
                mean += weight * (Earth.areaFromEquator(from + rise * step / steps) - base) / (3 * steps);
            }
            sum -= mean * Math.toRadians((ring.getX(i) - ring.getX(i - 1)) / DEGREE);
        }
        return sum;
    }

    /** The same as {@link STRtree#query}, with a type. */
    static <T> List<T> query(STRtree index, Envelope envelope, Class<T> type) {
        List<?> found = index.query(envelope);
        return found.stream().map(type::cast).toList();
    }
}
