package org.vicino.granularity.grid.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.GranuleSet;
import org.vicino.geodesy.Pixel;
import org.vicino.geodesy.Refusals;
import org.vicino.grid.Stack;

/** {@code bottom}: every position is a granule of its own. A granule is one point, so the three semantics agree. */
record Bottom() implements Granularity {
    /** The least distance between two rows of pixels, rounded down. In metres. */
    private static final double ROW_SPACING = 0.011_057;

    private static final long ROWS = Pixel.HALF_TURN + 1;

    /** The pixels of one row from {@code first} eastward, going on past 180°. */
    private record Run(long y, long first, long length) {}

    @Override
    public String spec() {
        return "bottom";
    }

    @Override
    public GranuleIndex granuleOf(Position position) {
        return index(Pixel.of(position));
    }

    @Override
    public boolean has(GranuleIndex granule) {
        Pixel pixel = decode(granule);
        return isPole(pixel.y()) ? pixel.x() == Pixel.HALF_TURN : pixel.y() < Pixel.QUARTER_TURN;
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        Pixel pixel = pixel(granule);
        double half = 0.5 / Position.PIXELS_PER_DEGREE;
        double south = Math.max(-90, pixel.latitude() - half);
        double north = Math.min(90, pixel.latitude() + half);
        double west = isPole(pixel.y()) ? -180 : Math.max(-180, pixel.longitude() - half);
        double east = isPole(pixel.y()) ? 180 : pixel.longitude() + half;
        return Stack.region("point", List.of(new Box(south, north, west, east)));
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        Pixel pixel = pixel(granule);
        return new Disc(circle).holds(pixel.latitude(), pixel.longitude());
    }

    /** This lists circles of up to a few metres, although {@link #sMax} is always above a million. */
    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        var disc = new Disc(circle);
        Pixel centre = Pixel.of(circle.centre());
        long rowsAway = (long) (circle.radius() / ROW_SPACING);
        long northmost = Math.min(Pixel.QUARTER_TURN, centre.y() + rowsAway);
        // A circle holds more pixels than this, so a large one is refused before any work.
        Refusals.checkListable(this, circle, rowsAway * rowsAway);
        LongStream.Builder near = LongStream.builder();
        long tried = 0;
        for (long y = Math.max(-Pixel.QUARTER_TURN, centre.y() - rowsAway); y <= northmost; y++) {
            Run run = run(disc, centre, y);
            tried += run.length();
            Refusals.checkListable(this, circle, tried);
            for (long i = 0; i < run.length(); i++) {
                var pixel = new Pixel(run.y(), Math.floorMod(run.first() + i, Pixel.TURN));
                if (disc.holds(pixel.latitude(), pixel.longitude())) {
                    near.add(index(pixel).value());
                }
            }
        }
        return GranuleSet.of(near.build());
    }

    /** Next to a pole, a circle of any usual size holds whole rows. */
    @Override
    public long sMax(double thresholdMetres) {
        long rows = (long) (2 * Circle.checkRadius(thresholdMetres) / ROW_SPACING) + 1;
        return Math.min(rows, ROWS) * Pixel.TURN;
    }

    @Override
    public double farthest(GranuleIndex one, GranuleIndex other) {
        Pixel from = pixel(one);
        Pixel to = pixel(other);
        double apart = Earth.apart(from.longitude(), to.longitude());
        return one.equals(other) ? 0 : Earth.distance(from.latitude(), to.latitude(), apart) + Earth.ROUNDING;
    }

    @Override
    public boolean nestsIn(Granularity coarser) {
        return true;
    }

    private static Run run(Disc disc, Pixel centre, long y) {
        if (isPole(y)) {
            return new Run(y, Pixel.HALF_TURN, 1);
        }
        double latitude = y / Position.PIXELS_PER_DEGREE;
        double reach = disc.reach(new Box(latitude, latitude, -180, 180));
        long half = (long) (reach * Position.PIXELS_PER_DEGREE);
        return new Run(y, centre.x() - half, reach < 0 ? 0 : 2 * half + 1);
    }

    private static boolean isPole(long y) {
        return Math.abs(y) == Pixel.QUARTER_TURN;
    }

    private static GranuleIndex index(Pixel pixel) {
        return new GranuleIndex((pixel.y() + Pixel.QUARTER_TURN) * Pixel.TURN + pixel.x());
    }

    private Pixel pixel(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        return decode(granule);
    }

    private static Pixel decode(GranuleIndex granule) {
        return new Pixel(granule.value() / Pixel.TURN - Pixel.QUARTER_TURN, granule.value() % Pixel.TURN);
    }
}
