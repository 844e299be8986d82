package org.vicino.granularity.polygon.internal;

import java.util.function.ObjIntConsumer;
import org.locationtech.jts.algorithm.Length;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Parallel;

/** Balls in space that cover the edges of a map's features. They are numbered in the order of their granules. */
final class Balls {
    private static final int WANTED = 60_000;

    /** For each ball its x, y, z and radius. */
    private final double[] numbers;

    private final int[] granules;
    private int size;

    record Ball(double x, double y, double z, double radius) {
        static Ball around(Envelope envelope) {
            Box box = Plane.box(envelope);
            Parallel parallel = Parallel.at((box.south() + box.north()) / 2);
            double longitude = Math.toRadians((box.west() + box.east()) / 2);
            double radius = Plane.PIXEL * StrictMath.hypot(Plane.width(envelope), envelope.getHeight()) / 2;
            return new Ball(
                    parallel.radius() * StrictMath.cos(longitude),
                    parallel.radius() * StrictMath.sin(longitude),
                    parallel.height(),
                    radius);
        }
    }

    /** Counts the balls first, since an array that grows would need twice the room. */
    Balls(MapGeometry map, double shortestStretch) {
        int[] count = {0};
        cover(map, shortestStretch, (stretch, granule) -> count[0]++);
        numbers = new double[4 * count[0]];
        granules = new int[count[0]];
        cover(map, shortestStretch, this::add);
    }

    private void add(Envelope stretch, int granule) {
        Interruption.checkAt(size);
        Ball ball = Ball.around(stretch);
        numbers[4 * size] = ball.x();
        numbers[4 * size + 1] = ball.y();
        numbers[4 * size + 2] = ball.z();
        numbers[4 * size + 3] = ball.radius();
        granules[size++] = granule;
    }

    int size() {
        return size;
    }

    int granule(int ball) {
        return granules[ball];
    }

    boolean comesWithin(int ball, double metres, Ball other) {
        double x = numbers[4 * ball] - other.x();
        double y = numbers[4 * ball + 1] - other.y();
        double z = numbers[4 * ball + 2] - other.z();
        double limit = metres + numbers[4 * ball + 3] + other.radius();
        return x * x + y * y + z * z <= limit * limit;
    }

    private static void cover(MapGeometry map, double shortestStretch, ObjIntConsumer<Envelope> stretches) {
        int each = Math.max(2, WANTED / (map.granules() - 1));
        for (int granule = 1; granule < map.granules(); granule++) {
            double length =
                    map.rings(granule).stream().mapToDouble(Length::ofLine).sum();
            for (Ring ring : map.rings(granule)) {
                cover(granule, ring, Math.max(shortestStretch, length / each), stretches);
            }
        }
    }

    /** One ball for each stretch of the ring that is this many pixels long. */
    private static void cover(int granule, Ring ring, double stretch, ObjIntConsumer<Envelope> stretches) {
        var covered = new Envelope(ring.getCoordinate(0));
        double left = stretch;
        for (int i = 1; i < ring.size(); i++) {
            var edge = new LineSegment(ring.getCoordinate(i - 1), ring.getCoordinate(i));
            double length = edge.getLength();
            for (; left < length; left += stretch) {
                Coordinate end = edge.pointAlong(left / length);
                covered.expandToInclude(end);
                stretches.accept(covered, granule);
                covered = new Envelope(end);
            }
            left -= length;
            covered.expandToInclude(edge.p1);
        }
        stretches.accept(covered, granule);
    }
}
