package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Parallel;

/**
 * Bounds the number of granules that a circle touches, wherever it lies.
 *
 * <p>A circle lies within one granule, or meets the edge of every granule that it touches. Edges are covered by balls in
 * space. For a box of centres, the granules with a ball in reach give a bound. The box with the highest bound is halved
 * until it is small or the work is used up, so stopping early makes the bound loose but never wrong.
 */
final class Crowding {
    private static final long MOST_TESTS = 20_000_000;
    private static final int MOST_BOXES = 200_000;
    private static final int BALLS = 60_000;

    /** Balls and boxes need be no smaller than this share of the radius. */
    private static final double FINE = 1.0 / 16;

    private final List<Ball> balls = new ArrayList<>();
    private final double reach;
    private long tests;

    private record Ball(int granule, double x, double y, double z, double radius) {
        static Ball around(int granule, Envelope envelope) {
            Box box = Plane.box(envelope);
            Parallel parallel = Parallel.at((box.south() + box.north()) / 2);
            double longitude = Math.toRadians((box.west() + box.east()) / 2);
            double radius = Plane.PIXEL * StrictMath.hypot(width(envelope), envelope.getHeight()) / 2;
            return new Ball(
                    granule,
                    parallel.radius() * StrictMath.cos(longitude),
                    parallel.radius() * StrictMath.sin(longitude),
                    parallel.height(),
                    radius);
        }

        boolean comesWithin(double metres, Ball other) {
            double limit = metres + radius + other.radius;
            return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y) + (z - other.z) * (z - other.z)
                    <= limit * limit;
        }
    }

    private record Centres(Envelope box, double radius, List<Ball> inReach, int granules) {}

    private Crowding(double radius) {
        reach = Earth.longestChord(radius + Plane.PIXEL);
    }

    static long bound(List<Shape> shapes, double radius) {
        var crowding = new Crowding(radius);
        int each = Math.max(2, BALLS / shapes.size());
        for (int i = 0; i < shapes.size(); i++) {
            List<Coordinate[]> rings = shapes.get(i).rings();
            double length = rings.stream()
                    .mapToDouble(ring -> Plane.FACTORY.createLineString(ring).getLength())
                    .sum();
            for (Coordinate[] ring : rings) {
                crowding.cover(i, ring, Math.max(FINE * radius / Plane.PIXEL, length / each));
            }
        }
        return Math.max(1, crowding.search(FINE * radius));
    }

    /** One ball for each stretch of the ring that is this many pixels long. */
    private void cover(int granule, Coordinate[] ring, double stretch) {
        var covered = new Envelope(ring[0]);
        double left = stretch;
        for (int i = 1; i < ring.length; i++) {
            var edge = new LineSegment(ring[i - 1], ring[i]);
            double length = edge.getLength();
            for (; left < length; left += stretch) {
                Coordinate end = edge.pointAlong(left / length);
                covered.expandToInclude(end);
                balls.add(Ball.around(granule, covered));
                covered = new Envelope(end);
            }
            left -= length;
            covered.expandToInclude(ring[i]);
        }
        balls.add(Ball.around(granule, covered));
    }

    private int search(double smallEnough) {
        var queue = new PriorityQueue<Centres>(
                Comparator.<Centres>comparingInt(each -> -each.granules()).thenComparingDouble(Centres::radius));
        Centres worst = centres(Plane.world().getEnvelopeInternal(), balls);
        while (worst.granules() > 1
                && worst.radius() > smallEnough
                && tests < MOST_TESTS
                && queue.size() < MOST_BOXES) {
            Envelope box = worst.box();
            Coordinate middle = box.centre();
            boolean wide = width(box) > box.getHeight();
            queue.add(centres(
                    new Envelope(
                            box.getMinX(),
                            wide ? middle.x : box.getMaxX(),
                            box.getMinY(),
                            wide ? box.getMaxY() : middle.y),
                    worst.inReach()));
            queue.add(centres(
                    new Envelope(
                            wide ? middle.x : box.getMinX(),
                            box.getMaxX(),
                            wide ? box.getMinY() : middle.y,
                            box.getMaxY()),
                    worst.inReach()));
            worst = queue.remove();
        }
        return worst.granules();
    }

    /** Balls stay in the order of their granules, which makes those easy to count. */
    private Centres centres(Envelope box, List<Ball> from) {
        Ball centres = Ball.around(-1, box);
        var inReach = new ArrayList<Ball>();
        int granules = 0;
        int last = -1;
        for (Ball ball : from) {
            if (ball.comesWithin(reach, centres)) {
                inReach.add(ball);
                granules += ball.granule() == last ? 0 : 1;
                last = ball.granule();
            }
        }
        tests += from.size();
        return new Centres(
                box, centres.radius(), inReach.size() == from.size() ? from : List.copyOf(inReach), granules);
    }

    /** Of the longest parallel, in heights of a pixel. */
    private static double width(Envelope box) {
        return box.getWidth() * Plane.narrowing(Math.max(box.getMinY(), Math.min(box.getMaxY(), 0)));
    }
}
