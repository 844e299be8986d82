package org.vicino.grid;

import java.util.HashMap;
import java.util.Map;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Parallel;

/**
 * Computes sMax: a bound on the cells that a circle touches, wherever it lies.
 *
 * <p>Every bound here adds up rows. In each row the circle covers one span of longitude, and a span of w columns
 * touches at most floor(w) + 2 cells, however the row is offset.
 *
 * <p>Rows curve round the poles, where a span can be longer than the circle's diameter. So {@link #nearPole} goes
 * through the real rows there, and {@link #awayFromPoles} covers all other centres with a circle in the plane that is
 * enlarged for the curvature that is left. Both cut a row into slices, and give each term its worst value over all
 * centres in the slice: they prove a bound, and do not sample. Circles of many cells need only {@link #byArea}.
 */
final class TouchBound {
    /** Above this ratio of radius to side, going through rows takes long and gains little. */
    private static final int GREATEST_RATIO = 32;

    /** A centre is away from the poles if it is at least this many radii from the Earth's axis. */
    private static final int AWAY = 16;

    private final Layout layout;
    private final double radius;
    private final double ratio;
    private final int slices;
    private final Map<Integer, Rim> rims = new HashMap<>();

    private record Rim(Parallel south, Parallel north, int columns) {
        double leastRadius() {
            return Math.min(south.radius(), north.radius());
        }
    }

    private TouchBound(Layout layout, double radius) {
        this.layout = layout;
        this.radius = radius;
        ratio = radius / layout.side();
        slices = (int) Math.min(16, Math.ceil(64 / ratio));
    }

    static long of(Layout layout, double radius) {
        long byArea = byArea(layout, radius);
        var bound = new TouchBound(layout, radius);
        return bound.ratio > GREATEST_RATIO ? byArea : Math.min(byArea, bound.byRows());
    }

    /**
     * Over its row's height, a span of w columns has an area of at least w · side². All of it lies within one height of
     * the circle, and a row is less than 1.002 sides high. Caps may be higher, but have one cell.
     */
    static long byArea(Layout layout, double radius) {
        double side = layout.side();
        double rows = Math.min(layout.rows(), Math.floor(2 * radius / side) + 2);
        return (long) (Earth.greatestArea(radius + 1.002 * side) / (side * side) + (2 + layout.overhang()) * rows);
    }

    /** The hemispheres mirror each other, so northern centres stand for all. */
    private long byRows() {
        long most = 0;
        for (int row = layout.rows() - 1; row >= layout.rings(); row--) {
            if (!layout.isStepped() && rim(row).leastRadius() >= AWAY * radius) {
                return Math.max(most, awayFromPoles());
            }
            most = Math.max(most, nearPole(row));
        }
        return most;
    }

    /** The bound for centres in one row, from the least gap and the least radii in the formula of {@link Parallel}. */
    private long nearPole(int home) {
        double chord = Earth.longestChord(radius);
        double edge = layout.southEdge(home);
        double step = (layout.southEdge(home + 1) - edge) / slices;
        long most = 0;
        for (int slice = 0; slice < slices; slice++) {
            Interruption.check();
            Parallel south = Parallel.at(edge + step * slice);
            Parallel north = Parallel.at(Math.min(90, edge + step * (slice + 1)));
            long cells = cells(home, 0, north, chord);
            for (int row = home + 1; row < layout.rows() && north.gap(rim(row).south()) <= chord; row++) {
                cells += cells(row, north.gap(rim(row).south()), north, chord);
            }
            for (int row = home - 1; row >= 0 && south.gap(rim(row).north()) <= chord; row--) {
                cells += cells(row, south.gap(rim(row).north()), north, chord);
            }
            most = Math.max(most, cells);
        }
        return most;
    }

    private long cells(int row, double gap, Parallel centre, double chord) {
        Rim rim = rim(row);
        double reach = Parallel.apart(gap, centre.radius() * rim.leastRadius(), chord);
        return Math.min(rim.columns(), (long) (reach / 180 * rim.columns() + layout.overhang()) + 2);
    }

    /**
     * Let the centre be ρ ≥ 16 r from the axis. A point of the circle at a gap y is at most ρ + y from it. By the
     * formula of {@link Parallel}, half the span along its parallel is at most A · √((r² - y²)(1 + y/ρ)), where A =
     * asin(x)/x and x ≤ r / (2 √(ρ(ρ - r))), so A &lt; 1.0002. What is under the root is at most r² + e² - (y - e)²,
     * with e = r/32. As r is at most a sixteenth of the Earth's radius, a gap is over 0.9998 of its arc.
     */
    private long awayFromPoles() {
        long most = 0;
        for (int slice = 0; slice < slices; slice++) {
            long north = cellsFrom((double) (slices - 1 - slice) / slices);
            long south = cellsFrom((double) slice / slices);
            most = Math.max(most, cellsAt(0) + north + south);
        }
        return most;
    }

    /** The cells in all rows to one side of the centre's, the first of them {@code offset} sides away. */
    private long cellsFrom(double offset) {
        long cells = 0;
        for (int row = 0; offset + row <= ratio; row++) {
            cells += cellsAt(offset + row);
        }
        return cells;
    }

    private long cellsAt(double arc) {
        double shift = ratio / (2 * AWAY);
        double gap = Math.max(0, 0.9998 * arc - shift);
        return (long) (2 * 1.0002 * Math.sqrt(ratio * ratio + shift * shift - gap * gap)) + 2;
    }

    private Rim rim(int row) {
        return rims.computeIfAbsent(
                row,
                r -> new Rim(
                        Parallel.at(layout.southEdge(r)), Parallel.at(layout.southEdge(r + 1)), layout.columns(r)));
    }
}
