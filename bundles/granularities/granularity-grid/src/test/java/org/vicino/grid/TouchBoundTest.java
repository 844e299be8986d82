package org.vicino.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.api.geo.Semantics.MINIMUM_DISTANCE;
import static org.vicino.grid.Places.awkward;
import static org.vicino.grid.Places.grid;
import static org.vicino.grid.Places.inside;
import static org.vicino.grid.Places.moved;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Position;

class TouchBoundTest {
    private final Random random = new Random(3);

    @Test
    void aThresholdOfTwoCellsNeeds24AtMost() {
        assertThat(grid(200).sMax(400)).isEqualTo(24);
        for (double size : new double[] {1, 12.5, 50, 100, 250, 500, 1000, 5000}) {
            assertThat(grid(size).sMax(2 * size)).isLessThanOrEqualTo(24);
        }
    }

    /** Where two bands meet their columns are offset, and a rare circle touches 24. So no smaller bound is true. */
    @Test
    void theDefaultBoundIsReached() {
        var circle = new Circle(new Position(55.9770916, -44.8860552), 400);
        assertThat(grid(200).candidates(circle, MINIMUM_DISTANCE)).hasSize(24);
    }

    @ParameterizedTest
    @CsvSource({
        "200, 400, 30000",
        "200, 1, 2000",
        "200, 100, 2000",
        "200, 200, 2000",
        "200, 401, 2000",
        "200, 1000, 1000",
        "1, 2, 2000",
        "200, 6400, 30",
        "200, 7000, 30",
        "78000, 156000, 2000",
        "78000, 2400000, 10",
        "100000, 200000, 1000",
        "1000000, 3000000, 100",
        "1000000, 15000000, 10",
        "300000, 20004000, 2",
        "10000000, 1, 200"
    })
    void isNeverExceededAndIsTight(double size, double radius, int placements) {
        long most = mostTouched(size, radius, placements);
        assertThat(grid(size).sMax(radius)).isBetween(most, (long) (1.3 * most) + 3);
    }

    @Test
    void isNeverExceededForRandomSizesAndThresholds() {
        for (int i = 0; i < 150; i++) {
            double size = Math.pow(10, random.nextDouble(7));
            double radius = Math.min(Circle.MAX_RADIUS, size * random.nextDouble(0.05, 4));
            assertThat(grid(size).sMax(radius)).isGreaterThanOrEqualTo(mostTouched(size, radius, 60));
        }
    }

    @Test
    void coversEveryCellOfTheFinestGrid() {
        assertThat(grid(1).sMax(Circle.MAX_RADIUS)).isBetween(510_000_000_000_000L, 520_000_000_000_000L);
        assertThat(grid(10_000_000).sMax(Double.MIN_VALUE)).isEqualTo(2);
    }

    private long mostTouched(double size, double radius, int placements) {
        Grid grid = grid(size);
        Layout bands = Layout.of(BigDecimal.valueOf(size)).ofBands();
        long most = 0;
        for (int i = 0; i < placements; i++) {
            var bandEdge = new Position(bands.southEdge(random.nextInt(bands.rows())), random.nextDouble(-180, 180));
            Position centre =
                    switch (i % 4) {
                        case 0 -> moved(bandEdge, random.nextDouble(360), random.nextDouble(radius));
                        case 1 -> moved(new Position(90, 0), random.nextDouble(360), random.nextDouble(20 * radius));
                        case 2 ->
                            inside(
                                    grid.bounds(grid.granuleOf(awkward(random, 5 * size)))
                                            .get(0),
                                    random);
                        default -> awkward(random, 2 * radius);
                    };
            most = Math.max(
                    most,
                    grid.candidates(new Circle(centre, radius), MINIMUM_DISTANCE)
                            .size());
        }
        return most;
    }
}
