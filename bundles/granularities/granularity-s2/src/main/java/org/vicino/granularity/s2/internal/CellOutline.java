package org.vicino.granularity.s2.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Outlines;

/** Draws a cell in longitude and latitude. Only whole faces cross 180° or hold a pole; smaller cells end there. */
final class CellOutline {
    /** How far a drawn edge may stray from the great circle, as a share of the cell's radius. */
    private static final double TOLERANCE = 1e-4;

    private static final int NORTH_FACE = 2;
    private static final int PACIFIC_FACE = 3;
    private static final int SOUTH_FACE = 5;
    private static final double CUBE_CORNER = Math.toDegrees(StrictMath.atan(Math.sqrt(0.5)));

    private CellOutline() {}

    static List<Region.Polygon> of(Cell cell) {
        List<List<Point>> parts =
                switch (cell.id().isFace() ? cell.id().face() : -1) {
                    case NORTH_FACE -> List.of(cap(1));
                    case SOUTH_FACE -> List.of(cap(-1));
                    case PACIFIC_FACE -> List.of(half(1), half(-1));
                    default -> List.of(corners(cell));
                };
        double tolerance = Math.max(1e-9, TOLERANCE * cell.radius() / Earth.LONGEST_DEGREE);
        return parts.stream().map(corners -> polygon(corners, tolerance)).toList();
    }

    private static List<Point> cap(int sign) {
        return turned(
                sign,
                -180,
                45,
                -135,
                CUBE_CORNER,
                -45,
                CUBE_CORNER,
                45,
                CUBE_CORNER,
                135,
                CUBE_CORNER,
                180,
                45,
                180,
                90,
                -180,
                90);
    }

    private static List<Point> half(int sign) {
        return turned(sign, 135, -CUBE_CORNER, 180, -45, 180, 45, 135, CUBE_CORNER);
    }

    /** Negating both longitude and latitude keeps the winding. */
    private static List<Point> turned(int sign, double... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> new Point(sign * pairs[2 * i], sign * pairs[2 * i + 1]))
                .toList();
    }

    private static List<Point> corners(Cell cell) {
        var corners = new ArrayList<Point>();
        for (int i = 0; i < 4; i++) {
            double latitude = Sphere.latitude(cell.corner(i));
            if (Math.abs(latitude) == 90) {
                corners.add(new Point(longitude(cell, (i + 3) % 4), latitude));
                corners.add(new Point(longitude(cell, i + 1), latitude));
            } else {
                corners.add(new Point(longitude(cell, i), latitude));
            }
        }
        return corners;
    }

    private static double longitude(Cell cell, int corner) {
        double longitude = Sphere.longitude(cell.corner(corner));
        return Math.abs(longitude) == 180 ? Math.copySign(180, cell.centre().getY()) : longitude;
    }

    private static Region.Polygon polygon(List<Point> corners, double tolerance) {
        var ring = new ArrayList<Point>();
        for (int i = 0; i < corners.size(); i++) {
            arc(corners.get(i), corners.get((i + 1) % corners.size()), tolerance, ring);
        }
        return new Region.Polygon(List.of(Outlines.ring(ring)));
    }

    /** Adds the points of a great circle, up to but without its end. No edge of a cell crosses the equator aslant. */
    private static void arc(Point from, Point to, double tolerance, List<Point> ring) {
        double half = (to.longitude() - from.longitude()) / 2;
        if (Math.abs(half) > tolerance && Math.abs(from.latitude()) < 90) {
            double tangent = (tangent(from) + tangent(to)) / (2 * StrictMath.cos(Math.toRadians(half)));
            var middle = new Point(from.longitude() + half, Math.toDegrees(StrictMath.atan(tangent)));
            if (Math.abs(middle.latitude() - (from.latitude() + to.latitude()) / 2) > tolerance) {
                arc(from, middle, tolerance, ring);
                arc(middle, to, tolerance, ring);
                return;
            }
        }
        ring.add(from);
    }

    private static double tangent(Point point) {
        return StrictMath.tan(Math.toRadians(point.latitude()));
    }
}
