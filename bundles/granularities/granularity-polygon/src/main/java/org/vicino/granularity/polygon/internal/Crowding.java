package org.vicino.granularity.polygon.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Interruption;
import org.vicino.granularity.polygon.internal.Balls.Ball;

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

    /** Balls and boxes need be no smaller than this share of the radius. */
    private static final double FINE = 1.0 / 16;

    private final Balls balls;
    private final double reach;

    /** The balls in reach of the box that is being halved, in rising order. */
    private final int[] inReach;

    private int inReachCount;
    private long tests;

    /** A box that waits to be halved. Very many do, so it is one small object, and shares its list with the other half. */
    private static final class Centres {
        final double west;
        final double east;
        final double south;
        final double north;
        final double radius;
        final int granules;

        /** The balls in reach of the box that this is half of, as {@link #packInReach} gives them. */
        final byte[] among;

        Centres(Envelope box, double radius, int granules, byte[] among) {
            west = box.getMinX();
            east = box.getMaxX();
            south = box.getMinY();
            north = box.getMaxY();
            this.radius = radius;
            this.granules = granules;
            this.among = among;
        }
    }

    private Crowding(MapGeometry map, double radius) {
        balls = new Balls(map, FINE * radius / Plane.PIXEL);
        reach = Earth.longestChord(radius + Plane.PIXEL);
        inReachCount = balls.size();
        inReach = new int[inReachCount];
        Arrays.setAll(inReach, ball -> ball);
    }

    static long bound(MapGeometry map, double radius) {
        return Math.max(1, new Crowding(map, radius).search(FINE * radius));
    }

    private int search(double smallEnough) {
        var queue = new PriorityQueue<Centres>(
                Comparator.<Centres>comparingInt(each -> -each.granules).thenComparingDouble(each -> each.radius));
        Centres worst = centres(Plane.world().getEnvelopeInternal(), packInReach());
        while (worst.granules > 1 && worst.radius > smallEnough && tests < MOST_TESTS && queue.size() < MOST_BOXES) {
            var box = new Envelope(worst.west, worst.east, worst.south, worst.north);
            byte[] among = narrow(worst.among, Ball.around(box));
            Coordinate middle = box.centre();
            if (Plane.width(box) > box.getHeight()) {
                queue.add(centres(new Envelope(worst.west, middle.x, worst.south, worst.north), among));
                queue.add(centres(new Envelope(middle.x, worst.east, worst.south, worst.north), among));
            } else {
                queue.add(centres(new Envelope(worst.west, worst.east, worst.south, middle.y), among));
                queue.add(centres(new Envelope(worst.west, worst.east, middle.y, worst.north), among));
            }
            worst = queue.remove();
        }
        return worst.granules;
    }

    /** Balls stay in the order of their granules, which makes those easy to count. */
    private Centres centres(Envelope box, byte[] among) {
        Ball centres = Ball.around(box);
        int granules = 0;
        int last = -1;
        for (int i = 0; i < inReachCount; i++) {
            Interruption.checkAt(i);
            int granule = balls.granule(inReach[i]);
            if (granule != last && balls.comesWithin(inReach[i], reach, centres)) {
                granules++;
                last = granule;
            }
        }
        tests += inReachCount;
        return new Centres(box, centres.radius(), granules, among);
    }

    /** Makes {@link #inReach} those of the packed balls that are in reach of the centres, and returns them packed. */
    private byte[] narrow(byte[] packed, Ball centres) {
        var steps = ByteBuffer.wrap(packed);
        int seen = 0;
        inReachCount = 0;
        for (int ball = 0; steps.hasRemaining(); seen++) {
            Interruption.checkAt(seen);
            ball += (int) MapDecoder.number(steps);
            if (balls.comesWithin(ball, reach, centres)) {
                inReach[inReachCount++] = ball;
            }
        }
        return inReachCount == seen ? packed : packInReach();
    }

    /** The steps from each ball to the next, most of which take one byte. */
    private byte[] packInReach() {
        var steps = new MapEncoder();
        for (int i = 0; i < inReachCount; i++) {
            Interruption.checkAt(i);
            steps.number(i == 0 ? inReach[0] : inReach[i] - inReach[i - 1]);
        }
        return steps.toArray();
    }
}
