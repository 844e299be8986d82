package org.vicino.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vicino.grid.Places.anywhere;
import static org.vicino.grid.Places.awkward;
import static org.vicino.grid.Places.grid;
import static org.vicino.grid.Places.moved;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.geodesy.Box;

class LayoutTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(doubles = {1, 12.5, 200, 777, 78_031, 78_032, 204_800, 3_000_000, 10_000_000})
    void eachPositionIsInItsCellAndInNoNeighbour(double size) {
        Grid grid = grid(size);
        for (int i = 0; i < 1000; i++) {
            Position position = awkward(random, 3 * size);
            GranuleIndex own = grid.granuleOf(position);
            assertThat(grid.bounds(own)).anyMatch(box -> contains(box, position, 1e-12));
            GranuleIndex other = grid.granuleOf(moved(position, random.nextDouble(360), random.nextDouble(size)));
            if (!other.equals(own)) {
                assertThat(grid.bounds(other)).noneMatch(box -> contains(box, position, -1e-12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {70_000, 150_000, 1_000_000, 10_000_000})
    void theCellsThatExistAddUpToTheEarth(double size) {
        Grid grid = grid(size);
        double area = 0;
        for (long row = 0; row < 600; row++) {
            for (long index = row * 100_000_000; grid.has(new GranuleIndex(index)); index++) {
                area += grid.bounds(new GranuleIndex(index)).stream()
                        .mapToDouble(Box::area)
                        .sum();
            }
        }
        assertThat(area).isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-8));
    }

    /** Every size has one of 128 numbers of bands. The least and the greatest size of each are the worst cases. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 8, 15})
    void sidesAreAtLeastTheSizeAndWithinATenthUpTo80Degrees(int level) {
        for (int bands = 128; bands < 256; bands++) {
            var layout = new Layout(bands, level);
            double greatestSize = Math.scalb(9_988_000.0 / bands, -level);
            double leastSize = Math.scalb(9_988_000.0 / (bands + 1), -level);
            assertThat(Layout.of(BigDecimal.valueOf(greatestSize * 0.999_999))).isEqualTo(layout);
            assertThat(layout.side()).isGreaterThan(greatestSize);
            for (int band = 0; band < bands; band++) {
                int first = layout.rings() + (band << level);
                checkSides(layout, first, leastSize);
                checkSides(layout, first + (1 << level) - 1, leastSize);
                checkSides(layout, layout.rows() - 1 - band, leastSize);
            }
        }
    }

    @Test
    void largeCellsAreAtLeastTheSizeOnEveryParallel() {
        for (int i = 0; i < 400; i++) {
            double size = 78_032 * Math.pow(64, random.nextDouble());
            Grid grid = grid(size);
            double side = Layout.of(BigDecimal.valueOf(size)).side();
            List<Box> cell = grid.bounds(grid.granuleOf(anywhere(random)));
            Box hull = Box.around(cell);
            assertThat(height(hull)).isGreaterThan(side).isGreaterThan(size);
            if (Math.abs(hull.poleward()) < 90) {
                assertThat(height(hull)).isLessThan(Math.min(1.01 * size, 1.002 * side));
                assertThat(cell).allMatch(box -> length(box.poleward(), box.width()) > side);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5625, 3, 1.953125})
    void gridsThatDifferByAPowerOfTwoNest(double least) {
        for (double size = least; size <= 5_000_000; size *= 2) {
            Grid fine = grid(size);
            for (double larger = 2 * size; larger <= 10_000_000; larger *= 2) {
                Grid coarse = grid(larger);
                assertThat(fine.nestsIn(coarse)).isTrue();
                assertThat(coarse.nestsIn(fine)).isEqualTo(size > 4_994_000);
                for (int i = 0; i < 12; i++) {
                    Position one = awkward(random, 3 * larger);
                    List<Box> outer = coarse.bounds(coarse.granuleOf(one));
                    assertThat(fine.bounds(fine.granuleOf(one)))
                            .allMatch(inner -> outer.stream().anyMatch(box -> contains(box, inner)));
                }
            }
        }
    }

    @Test
    void otherGridsDoNotNest() {
        assertThat(grid(200).nestsIn(grid(200))).isTrue();
        assertThat(grid(200).nestsIn(grid(600))).isFalse();
        assertThat(grid(200).nestsIn(grid(1000))).isFalse();
        assertThat(grid(200).nestsIn(grid(201))).isFalse();
    }

    private static void checkSides(Layout layout, int row, double size) {
        Box box = Row.of(layout, row).cell(0).get(0);
        assertThat(height(box)).isBetween(layout.side(), Math.min(1.01 * size, 1.002 * layout.side()));
        if (box.north() == 90) {
            assertThat(box.width()).isEqualTo(360);
            return;
        }
        assertThat(length(box.north(), box.width())).isBetween(layout.side(), 1.52 * size);
        if (box.south() <= 80) {
            assertThat(length(box.south(), box.width())).isLessThan(1.1 * size);
        }
    }

    private static double height(Box box) {
        return Geodesic.WGS84.Inverse(box.south(), 0, box.north(), 0, GeodesicMask.DISTANCE).s12;
    }

    private static double length(double latitude, double degrees) {
        double reduced = Math.atan((1 - 1 / 298.257223563) * Math.tan(Math.toRadians(latitude)));
        return 6_378_137 * Math.cos(reduced) * Math.toRadians(degrees);
    }

    private static boolean contains(Box box, Position position, double margin) {
        return position.latitude() >= box.south() - margin
                && position.latitude() <= box.north() + margin
                && position.longitude() >= box.west() - margin
                && position.longitude() <= box.east() + margin;
    }

    private static boolean contains(Box box, Box inner) {
        return box.south() <= inner.south()
                && inner.north() <= box.north()
                && box.west() <= inner.west()
                && inner.east() <= box.east();
    }
}
