package org.vicino.grid;

import java.math.BigDecimal;
import org.vicino.api.geo.Position;
import org.vicino.geodesy.Pixel;

/**
 * The rows and columns of a grid. They decide the indexes, which go on the wire, so only integers decide them.
 *
 * <p>Each hemisphere is cut into bands of equal height. Sizes that differ by a power of two have the same bands. Rows
 * count from the south pole. Rings are the same rows counted from the equator, and the last ring is the polar cap.
 *
 * @param bands in one hemisphere, from 128 to 255
 * @param level a band holds 2<sup>level</sup> rings; where it is negative, a ring holds 2<sup>-level</sup> bands
 */
record Layout(int bands, int level) {
    /** A little less than from the equator to a pole, in metres, to allow for the errors of the formulas here. */
    private static final double SAFE_QUARTER_MERIDIAN = 9_998_000;

    /** A thousandth less again. That margin keeps the curvature of rows from adding a column to sMax. */
    private static final long USABLE_QUARTER_MERIDIAN = 9_988_000;

    /** At this level every hemisphere is one cell. */
    private static final int COARSEST_LEVEL = -8;

    /** How far the latitude halfway from the equator to the pole is beyond 45°, in pixels. */
    private static final long MERIDIAN_BULGE = 1_443_184;

    private static final long BILLION = 1_000_000_000;

    static Layout of(BigDecimal metres) {
        long heights = BigDecimal.valueOf(USABLE_QUARTER_MERIDIAN * 256)
                .divideToIntegralValue(metres)
                .longValueExact();
        int shift = Long.SIZE - Long.numberOfLeadingZeros(heights) - 8;
        return new Layout((int) (heights >> shift), shift + COARSEST_LEVEL);
    }

    /** Whether a cell is a stack of cells of level 0, with stepped east and west edges. Otherwise it is one box. */
    boolean isStepped() {
        return level < 0;
    }

    /** The layout whose rows are the bands. */
    Layout ofBands() {
        return new Layout(bands, 0);
    }

    /** No cell is lower than this, or narrower on any parallel outside the caps. In metres. */
    double side() {
        return Math.scalb(SAFE_QUARTER_MERIDIAN / bands, -level);
    }

    int rings() {
        return isStepped() ? Math.max(1, bands >> -level) : bands << level;
    }

    int rows() {
        return 2 * rings();
    }

    int rowOf(Pixel pixel) {
        long y = Math.abs(pixel.y());
        // The bulge is less than a band, so the guess is right or one too high.
        int band = (int) Math.min(bands - 1, y * bands / Pixel.QUARTER_TURN);
        if (y < bandEdge(band)) {
            band--;
        }
        long ring = isStepped()
                ? band >> -level
                : ((long) band << level) + ((y - bandEdge(band)) << level) / (bandEdge(band + 1) - bandEdge(band));
        int capped = (int) Math.min(ring, rings() - 1);
        return pixel.y() >= 0 ? rings() + capped : rings() - 1 - capped;
    }

    int columns(int row) {
        return columnsOfRing(row >= rings() ? row - rings() : rings() - 1 - row);
    }

    /** The latitude of the row's southern edge. The edge of row {@link #rows} is the north pole. */
    double southEdge(int row) {
        int ring = Math.abs(row - rings());
        double y;
        if (ring == rings()) {
            y = Pixel.QUARTER_TURN;
        } else if (isStepped()) {
            y = (double) bandEdge(ring << -level);
        } else {
            int band = ring >> level;
            long rise = (bandEdge(band + 1) - bandEdge(band)) * (ring - (band << level));
            y = (double) bandEdge(band) + Math.scalb((double) rise, -level);
        }
        return (row >= rings() ? y : -y) / Position.PIXELS_PER_DEGREE;
    }

    /** The row of {@link #ofBands} at which a row of a stepped layout starts. */
    int firstBandRow(int row) {
        int ring = Math.abs(row - rings());
        int band = ring == rings() ? bands : ring << -level;
        return row >= rings() ? bands + band : bands - band;
    }

    /** How many columns further than its meridians a stepped cell may reach, east and west together. */
    double overhang() {
        return isStepped() ? Math.scalb(1.0, level) : 0;
    }

    /** As many as fit, but a multiple of those of the ring one level coarser, so that the two nest. */
    private int columnsOfRing(int ring) {
        if (ring == rings() - 1) {
            return 1;
        }
        int fit = isStepped() ? ofBands().columnsOfRing(((ring + 1) << -level) - 1) >> -level : fit(ring);
        if (level == 0) {
            return fit;
        }
        var coarser = new Layout(bands, level - 1);
        int inherited = coarser.columnsOfRing(Math.min(ring / 2, coarser.rings() - 1));
        return fit / inherited * inherited;
    }

    /** The length of the ring's poleward edge in ring heights, by a polynomial that is right to 5 parts in a million. */
    private int fit(int ring) {
        long fromPole = rings() - 1L - ring;
        long fraction = fromPole * BILLION / rings();
        long square = fraction * fraction / BILLION;
        long turn = 290_694_641L - square * 8_522_896L / BILLION;
        turn = 2_558_647_486L - square * turn / BILLION;
        turn = 6_283_206_491L - square * turn / BILLION;
        return (int) (fromPole * turn / BILLION);
    }

    /** In pixels from the equator. Bands are equal in metres, so this adds a sine, in Bhaskara's rational form. */
    private long bandEdge(int band) {
        long product = (long) band * (bands - band);
        return Pixel.QUARTER_TURN * band / bands + MERIDIAN_BULGE * 16 * product / (5L * bands * bands - 4 * product);
    }
}
