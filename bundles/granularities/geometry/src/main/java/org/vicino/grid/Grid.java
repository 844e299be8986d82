package org.vicino.grid;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Farthest;
import org.vicino.geodesy.GranuleSet;
import org.vicino.geodesy.Pixel;
import org.vicino.geodesy.Refusals;

/** {@code grid:METRES}: rows of nearly square cells, with a cap at each pole. */
public final class Grid implements Granularity {
    /** An index is row · this + column. No row has as many columns, and every index is exact in a double. */
    private static final long ROW_STRIDE = 100_000_000;

    private static final Pattern DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
    private static final BigDecimal LARGEST_SIZE = BigDecimal.valueOf(10_000_000);

    private final String spec;
    private final Layout layout;

    /** A client asks about the same threshold for every buddy and request. */
    private volatile KnownBound lastBound = new KnownBound(0, 0);

    private record KnownBound(double threshold, long sMax) {}

    private Grid(BigDecimal metres) {
        spec = "grid:" + metres.stripTrailingZeros().toPlainString();
        layout = Layout.of(metres);
    }

    /** Reads a spec of the form {@code grid:METRES}. */
    public static Grid parse(String spec) {
        return new Grid(size(spec, spec.replaceFirst("^grid:?", "")));
    }

    private static BigDecimal size(String spec, String text) {
        if (text.isEmpty()) {
            throw Refusals.wrongSpec(spec, "it needs a cell size in metres, as in grid:200");
        }
        if (!DECIMAL.matcher(text).matches()) {
            throw Refusals.wrongSpec(
                    spec, "the cell size must be a plain decimal number of metres, as in grid:200 or grid:12.5");
        }
        var metres = new BigDecimal(text);
        if (metres.compareTo(BigDecimal.ONE) < 0 || metres.compareTo(LARGEST_SIZE) > 0) {
            throw Refusals.wrongSpec(spec, "the cell size must be from 1 to " + LARGEST_SIZE + " metres");
        }
        return metres;
    }

    @Override
    public String spec() {
        return spec;
    }

    @Override
    public GranuleIndex granuleOf(Position position) {
        Pixel pixel = Pixel.of(position);
        int row = layout.rowOf(pixel);
        return index(row, Row.columnOf(layout, row, pixel));
    }

    @Override
    public boolean has(GranuleIndex granule) {
        long row = granule.value() / ROW_STRIDE;
        return row < layout.rows() && granule.value() % ROW_STRIDE < layout.columns((int) row);
    }

    /** The cell as boxes from south to north: one, unless the layout is stepped. */
    public List<Box> bounds(GranuleIndex granule) {
        return bounds(granule, granule);
    }

    /** The same for all cells from one to another of the same row, whose indexes are consecutive. */
    public List<Box> bounds(GranuleIndex first, GranuleIndex last) {
        checkRun(first, last);
        return Row.of(layout, (int) (first.value() / ROW_STRIDE))
                .cells(first.value() % ROW_STRIDE, last.value() % ROW_STRIDE);
    }

    /** Refuses all but the cells of one row from west to east. If the last of them exists, all do. */
    public void checkRun(GranuleIndex first, GranuleIndex last) {
        Refusals.checkHas(this, last);
        if (first.value() > last.value() || first.value() / ROW_STRIDE != last.value() / ROW_STRIDE) {
            throw VicinoException.invalid("The cells are not a run within one row of " + spec + ".");
        }
    }

    /** Strips go round the Earth and count from the south pole. Within one, the cell depends on the longitude alone. */
    public int stripOf(double latitude) {
        return strips().rowOf(Pixel.of(new Position(latitude, 0)));
    }

    /** The latitude at which a strip starts. */
    public double southEdge(int strip) {
        return strips().southEdge(strip);
    }

    private Layout strips() {
        return layout.isStepped() ? layout.ofBands() : layout;
    }

    /** No cell has less area. */
    public double leastArea() {
        double atEquator = bounds(granuleOf(new Position(0, 0))).stream()
                .mapToDouble(Box::area)
                .sum();
        return Math.min(atEquator, layout.side() * layout.side());
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        String name = "row " + granule.value() / ROW_STRIDE + ", column " + granule.value() % ROW_STRIDE;
        return Stack.region(name, bounds(granule));
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        return new Disc(circle).isNear(bounds(granule), semantics);
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        Refusals.checkListable(this, circle, TouchBound.byArea(layout, circle.radius()));
        var disc = new Disc(circle);
        LongStream.Builder near = LongStream.builder();
        Pixel centre = Pixel.of(circle.centre());
        int home = layout.rowOf(centre);
        int rowsAway = (int) (circle.radius() / layout.side()) + 1;
        for (int number = Math.max(0, home - rowsAway);
                number <= Math.min(layout.rows() - 1, home + rowsAway);
                number++) {
            Row row = Row.of(layout, number);
            double reach = disc.reach(row.extent());
            if (reach < 0) {
                continue;
            }
            double middle = (double) centre.x() / Pixel.TURN * row.columns();
            double half = reach / 360 * row.columns() + layout.overhang() / 2;
            long first = (long) Math.floor(middle - half);
            long last = Math.min((long) (middle + half), first + row.columns() - 1);
            for (long unwrapped = first; unwrapped <= last; unwrapped++) {
                int column = Math.floorMod(unwrapped, row.columns());
                if (disc.isNear(row.cell(column), semantics)) {
                    near.add(index(number, column).value());
                }
            }
        }
        return GranuleSet.of(near.build());
    }

    @Override
    public long sMax(double thresholdMetres) {
        KnownBound known = lastBound;
        if (known.threshold() != Circle.checkRadius(thresholdMetres)) {
            known = new KnownBound(thresholdMetres, TouchBound.of(layout, thresholdMetres));
            lastBound = known;
        }
        return known.sMax();
    }

    @Override
    public double farthest(GranuleIndex one, GranuleIndex other) {
        return Farthest.between(Box.around(bounds(one)), Box.around(bounds(other)));
    }

    @Override
    public boolean nestsIn(Granularity coarser) {
        if (coarser instanceof Grid grid) {
            boolean hemispheres = grid.layout.rings() == 1;
            return hemispheres || (layout.bands() == grid.layout.bands() && layout.level() >= grid.layout.level());
        }
        return coarser.absorbs(this);
    }

    private static GranuleIndex index(int row, long column) {
        return new GranuleIndex(row * ROW_STRIDE + column);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid && spec.equals(grid.spec);
    }

    @Override
    public int hashCode() {
        return spec.hashCode();
    }

    @Override
    public String toString() {
        return spec;
    }
}
