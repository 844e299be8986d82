package org.vicino.granularity.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vicino.api.geo.Semantics.MAXIMUM_DISTANCE;
import static org.vicino.api.geo.Semantics.MINIMUM_DISTANCE;
import static org.vicino.grid.Places.grid;

import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.grid.Grid;

/** The grid against a square grid in the plane, whose figures come from 400,000 random positions each. */
class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "100, 3.79, 0.207, 0, 3000",
        "200, 8.14, 0.386, 0.100, 40000",
        "400, 21.57, 0.583, 0.450, 4000",
        "800, 67.27, 0.747, 0.702, 500",
        "1000, 99.54, 0.789, 0.759, 500",
        "1600, 234.07, 0.859, 0.846, 300"
    })
    void meansAreWithinTwoPercentUpTo50Degrees(
            double radius, double cells, double precision, double recall, int circles) {
        Means means = means(-50, 50, radius, circles);
        assertThat(means.cells()).isCloseTo(cells, withinPercentage(2));
        assertThat(means.precision()).isCloseTo(precision, withinPercentage(2));
        assertThat(means.recall()).isCloseTo(recall, withinPercentage(2));
    }

    /** Cells there are about 2.5% wider on average, so a circle touches fewer. */
    @Test
    void meansAreWithinThreePercentAt78Degrees() {
        Means means = means(77, 79, 400, 4000);
        assertThat(means.cells()).isCloseTo(21.57, withinPercentage(3));
        assertThat(means.precision()).isCloseTo(0.583, withinPercentage(3));
        assertThat(means.recall()).isCloseTo(0.450, withinPercentage(3));
    }

    private record Means(double cells, double precision, double recall) {}

    private static Means means(double south, double north, double radius, int circles) {
        var random = new Random(4);
        Grid grid = grid(200);
        double disc = Math.PI * radius * radius;
        double cells = 0;
        double touched = 0;
        double held = 0;
        for (int i = 0; i < circles; i++) {
            var circle =
                    new Circle(new Position(random.nextDouble(south, north), random.nextDouble(-180, 180)), radius);
            Set<GranuleIndex> candidates = grid.candidates(circle, MINIMUM_DISTANCE);
            cells += candidates.size();
            touched += area(grid, candidates);
            held += area(grid, grid.candidates(circle, MAXIMUM_DISTANCE));
        }
        return new Means(cells / circles, disc * circles / touched, held / circles / disc);
    }

    private static double area(Grid grid, Set<GranuleIndex> cells) {
        return cells.stream()
                .mapToDouble(cell -> grid.bounds(cell).get(0).area())
                .sum();
    }
}
