package org.vicino.granularity.s2.internal;

import com.google.common.geometry.S2Point;
import java.util.function.DoubleUnaryOperator;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Earth;

/** Tells how a circle lies to a cell. The cell's centre settles most cases, and a search along its edges the rest. */
final class Nearness {
    /** In metres; more than the error of the search. A cell that comes this close to the circle touches it. */
    static final double MARGIN = 1e-4;

    private static final int EDGE_STEPS = 8;
    private static final int NARROWINGS = 40;
    private static final double GOLDEN = 0.618_033_988_749_895;

    /** A Fibonacci number, which makes the samples an even lattice. */
    private static final int AREA_SAMPLES = 987;

    private final S2Point centre;
    private final S2Point centreInSpace;
    private final double radius;
    private final double surelyWithin;
    private final double surelyBeyond;

    Nearness(Circle circle) {
        centre = Sphere.point(circle.centre());
        centreInSpace = Sphere.inSpace(centre);
        radius = circle.radius();
        surelyWithin = Earth.shortestChord(radius);
        surelyBeyond = Earth.longestChord(radius);
    }

    boolean mayTouch(Cell cell) {
        return centre.angle(cell.centre()) * Earth.LEAST_CURVATURE_RADIUS - cell.radius() <= radius + MARGIN;
    }

    boolean isNear(Cell cell, Semantics semantics) {
        if (!mayTouch(cell)) {
            return false;
        }
        double outside = Sphere.distance(centre, cell.centre()) - radius;
        if (Math.abs(outside) > cell.radius() + MARGIN) {
            return outside < 0;
        }
        return switch (semantics) {
            case MINIMUM_DISTANCE -> outside <= 0 || cell.contains(centre) || edgePasses(cell, -1, radius + MARGIN);
            case MAXIMUM_DISTANCE ->
                radius >= Earth.GREATEST_DISTANCE
                        || !(outside > 0 || cell.contains(S2Point.neg(centre)) || edgePasses(cell, 1, radius));
            case MOSTLY_IN_PROXIMITY -> share(cell) >= 0.5;
        };
    }

    /** Whether an edge comes within ({@code sign} -1) or goes beyond (1) the limit. */
    private boolean edgePasses(Cell cell, int sign, double limit) {
        for (int corner = 0; corner < 4; corner++) {
            if (sign * (Sphere.distance(centre, cell.corner(corner)) - limit) > 0) {
                return true;
            }
        }
        for (int edge = 0; edge < 4; edge++) {
            S2Point from = cell.corner(edge);
            S2Point step = S2Point.sub(cell.corner(edge + 1), from);
            DoubleUnaryOperator excess =
                    along -> sign * (Sphere.distance(centre, S2Point.add(from, S2Point.mul(step, along))) - limit);
            if (becomesPositive(excess, 2 * cell.radius())) {
                return true;
            }
        }
        return false;
    }

    /** Samples from 0 to 1, and narrows in on the best. The function changes by no more than twice the length in all. */
    private static boolean becomesPositive(DoubleUnaryOperator excess, double length) {
        double best = Double.NEGATIVE_INFINITY;
        double at = 0;
        for (int i = 0; i <= EDGE_STEPS; i++) {
            double value = excess.applyAsDouble((double) i / EDGE_STEPS);
            if (value > best) {
                best = value;
                at = (double) i / EDGE_STEPS;
            }
        }
        double low = Math.max(0, at - 1.0 / EDGE_STEPS);
        double high = Math.min(1, at + 1.0 / EDGE_STEPS);
        for (int i = 0; i < NARROWINGS && best <= 0 && best + 2 * length * (high - low) > 0; i++) {
            double left = high - GOLDEN * (high - low);
            double right = low + GOLDEN * (high - low);
            double atLeft = excess.applyAsDouble(left);
            double atRight = excess.applyAsDouble(right);
            best = Math.max(best, Math.max(atLeft, atRight));
            if (atLeft > atRight) {
                high = right;
            } else {
                low = left;
            }
        }
        return best > 0;
    }

    private double share(Cell cell) {
        double inside = 0;
        double all = 0;
        for (int i = 0; i < AREA_SAMPLES; i++) {
            double alongU = (i + 0.5) / AREA_SAMPLES;
            double alongV = ((i + 0.5) * GOLDEN) % 1;
            double weight = cell.density(alongU, alongV);
            all += weight;
            inside += holds(cell.point(alongU, alongV)) ? weight : 0;
        }
        return inside / all;
    }

    private boolean holds(S2Point point) {
        double chord = S2Point.sub(Sphere.inSpace(point), centreInSpace).norm();
        return chord < surelyWithin || (chord <= surelyBeyond && Sphere.distance(centre, point) <= radius);
    }
}
