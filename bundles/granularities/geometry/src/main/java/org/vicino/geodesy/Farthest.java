package org.vicino.geodesy;

import java.util.HashMap;
import java.util.List;

/** Bounds the distance from any point of one box to any point of another. */
public final class Farthest {
    /** Circles with a smaller radius are convex: it is less than a quarter turn at the Earth's greatest curvature. */
    public static final double CONVEX_RADIUS = 9_900_000;

    private Farthest() {}

    /**
     * The farthest points lie on the two meridians that are most apart. While circles are convex they are corners, and
     * the bound is exact. Beyond that, every point of those meridians is within half a step of one that was tried.
     */
    public static double between(Box one, Box other) {
        double apart = Math.min(180, one.mostApart((other.west() + other.east()) / 2) + other.width() / 2);
        double corners = greatest(one, 1, other, 1, apart);
        if (corners < CONVEX_RADIUS) {
            return corners + Earth.ROUNDING;
        }
        double slack = (height(one) / steps(one) + height(other) / steps(other)) / 2 * Earth.LONGEST_DEGREE;
        return Math.min(greatest(one, steps(one), other, steps(other), apart) + slack, Earth.GREATEST_DISTANCE);
    }

    /** The same for two regions, each of which is covered by a few boxes. */
    public static double between(List<Box> one, List<Box> other) {
        return one.stream()
                .flatMapToDouble(box -> other.stream().mapToDouble(each -> between(box, each)))
                .max()
                .orElseThrow();
    }

    /** One box around the western boxes and one around the eastern, so that a region across 180° stays small. */
    public static List<Box> cover(List<Box> boxes) {
        var halves = new HashMap<Boolean, Box>();
        for (Box box : boxes) {
            Interruption.check();
            halves.merge(box.west() + box.east() < 0, box, Box::with);
        }
        return List.copyOf(halves.values());
    }

    private static double greatest(Box one, int steps, Box other, int otherSteps, double apart) {
        double greatest = 0;
        for (int i = 0; i <= steps; i++) {
            for (int j = 0; j <= otherSteps; j++) {
                double distance = Earth.distance(latitude(one, i, steps), latitude(other, j, otherSteps), apart);
                greatest = Math.max(greatest, distance);
            }
        }
        return greatest;
    }

    private static double latitude(Box box, int step, int steps) {
        return box.nearestLatitude(box.south() + height(box) * step / steps);
    }

    private static int steps(Box box) {
        return (int) Math.ceil(height(box) / 2);
    }

    private static double height(Box box) {
        return box.north() - box.south();
    }
}
