package org.vicino.granularity.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vicino.api.geo.Semantics.MAXIMUM_DISTANCE;
import static org.vicino.api.geo.Semantics.MINIMUM_DISTANCE;
import static org.vicino.api.geo.Semantics.MOSTLY_IN_PROXIMITY;
import static org.vicino.grid.Places.awkward;
import static org.vicino.grid.Places.distance;
import static org.vicino.grid.Places.grid;
import static org.vicino.grid.Places.inside;
import static org.vicino.grid.Places.moved;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.grid.Grid;

class NearnessTest {
    private final Random random = new Random(2);

    @ParameterizedTest
    @ValueSource(doubles = {1, 200, 50_000, 150_000})
    void answersTurnWithinAMillimetreOfTheLeastAndGreatestDistance(double size) {
        Grid grid = grid(size);
        for (int i = 0; i < 80; i++) {
            Position centre = awkward(random, 3 * size);
            GranuleIndex cell = grid.granuleOf(target(centre, size));
            double least = Double.MAX_VALUE;
            double greatest = 0;
            for (Box box : grid.bounds(cell)) {
                least = Math.min(least, -extreme(box, centre, -1));
                greatest = Math.max(greatest, extreme(box, centre, 1));
            }
            if (!cell.equals(grid.granuleOf(centre))) {
                checkTurnsAt(least, grid, cell, centre, MINIMUM_DISTANCE);
            }
            if (!cell.equals(grid.granuleOf(
                    new Position(-centre.latitude(), centre.longitude() - Math.copySign(180, centre.longitude()))))) {
                checkTurnsAt(greatest, grid, cell, centre, MAXIMUM_DISTANCE);
            }
        }
    }

    @Test
    void aCellThatHoldsTheAntipodeNeedsTheWholeEarth() {
        Grid grid = grid(50_000);
        GranuleIndex cell = grid.granuleOf(new Position(-30.1, -170));
        checkTurnsAt(20_003_931.4586, grid, cell, new Position(30.1, 10), MAXIMUM_DISTANCE);
    }

    @Test
    void distancesAgreeWithKarneysTestSet() throws IOException {
        Path file = Path.of(System.getProperty("vicino.root"), "../shared/data/geodesic/GeodTest-100.dat");
        assumeTrue(Files.exists(file), "The shared test data is absent.");
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).hasSize(100);
        for (String line : lines) {
            String[] field = line.trim().split(" +");
            var from = new Position(Double.parseDouble(field[0]), Double.parseDouble(field[1]));
            var to = new Position(Double.parseDouble(field[3]), Double.parseDouble(field[4]));
            double metres = Double.parseDouble(field[6]);
            for (Granularity granularity : List.of(new Bottom(), grid(1))) {
                // Rounding both ends to pixels moves them by 1.6 cm at most.
                double blur = granularity instanceof Bottom ? 0.016 : 2.5;
                GranuleIndex there = granularity.granuleOf(to);
                assertThat(granularity.isNear(there, new Circle(from, metres + 0.016), MINIMUM_DISTANCE))
                        .isTrue();
                assertThat(granularity.isNear(there, new Circle(from, metres + blur), MAXIMUM_DISTANCE))
                        .isTrue();
                assertThat(granularity.isNear(there, new Circle(from, metres - 0.016), MAXIMUM_DISTANCE))
                        .isFalse();
                assertThat(granularity.isNear(there, new Circle(from, Math.max(1e-9, metres - blur)), MINIMUM_DISTANCE))
                        .isFalse();
                assertThat(granularity.farthest(granularity.granuleOf(from), there))
                        .isBetween(metres - 0.016, metres + 3 * blur);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 200, 50_000, 300_000})
    void mostlyTurnsBetween48And52PercentOfTheArea(double size) {
        Grid grid = grid(size);
        for (int i = 0; i < 20; i++) {
            Position centre = awkward(random, 3 * size);
            GranuleIndex cell = grid.granuleOf(target(centre, size));
            List<double[]> samples = samples(grid.bounds(cell), centre);
            assertThat(grid.isNear(cell, new Circle(centre, quantile(samples, 0.48)), MOSTLY_IN_PROXIMITY))
                    .isFalse();
            assertThat(grid.isNear(cell, new Circle(centre, quantile(samples, 0.52)), MOSTLY_IN_PROXIMITY))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 4, 40",
        "200, 900, 60",
        "70000, 300000, 20",
        "150000, 500000, 20",
        "1200000, 20004000, 8",
        "10000000, 20004000, 20"
    })
    void candidatesEqualBruteForce(double size, double greatestRadius, int circles) {
        Grid grid = grid(size);
        for (int i = 0; i < circles; i++) {
            var circle = new Circle(awkward(random, 4 * size), greatestRadius * (1 - random.nextDouble()));
            Set<GranuleIndex> around = cellsAround(grid, circle, size);
            for (Semantics semantics : Semantics.values()) {
                var near = new HashSet<>(around);
                near.removeIf(cell -> !grid.isNear(cell, circle, semantics));
                assertThat(grid.candidates(circle, semantics)).isEqualTo(near);
            }
        }
    }

    @Test
    void tooManyCandidatesAreRefused() {
        assertThatThrownBy(() -> grid(1).candidates(new Circle(new Position(0, 0), 1000), MINIMUM_DISTANCE))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("1000 metres can touch over a million granules of grid:1");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.06", "200, 0.06", "50000, 0.06", "150000, 0.3", "2000000, 0.3"})
    void farthestIsATightUpperBound(double size, double slack) {
        Grid grid = grid(size);
        for (int i = 0; i < 30; i++) {
            Position from = awkward(random, 3 * size);
            GranuleIndex one = grid.granuleOf(from);
            GranuleIndex other = grid.granuleOf(target(from, size));
            List<Box> ones = grid.bounds(one);
            List<Box> others = grid.bounds(other);
            double seen = 0;
            for (int j = 0; j < 500; j++) {
                Position here = inside(ones.get(random.nextInt(ones.size())), random);
                seen = Math.max(seen, distance(here, inside(others.get(random.nextInt(others.size())), random)));
            }
            assertThat(grid.farthest(one, other)).isBetween(seen - 0.016, seen * (1 + slack));
        }
    }

    /** Close by, anywhere, a quarter of the way round or near the antipode. */
    private Position target(Position centre, double size) {
        double[] metres = {0, 0, random.nextDouble(2e7), 1e7, 20_003_931};
        return moved(
                centre, random.nextDouble(360), metres[random.nextInt(metres.length)] + random.nextDouble(3 * size));
    }

    private static void checkTurnsAt(
            double metres, Grid grid, GranuleIndex cell, Position centre, Semantics semantics) {
        assertThat(grid.isNear(cell, new Circle(centre, metres + 0.001), semantics))
                .as("%s %s %s", centre, cell, semantics)
                .isTrue();
        if (metres > 0.001) {
            assertThat(grid.isNear(cell, new Circle(centre, metres - 0.001), semantics))
                    .as("%s %s %s", centre, cell, semantics)
                    .isFalse();
        }
    }

    /** The greatest of sign · distance on the four edges. */
    private static double extreme(Box box, Position centre, int sign) {
        return Math.max(
                Math.max(
                        greatest(x -> sign * distance(centre, box.south(), x), box.west(), box.east()),
                        greatest(x -> sign * distance(centre, box.north(), x), box.west(), box.east())),
                Math.max(
                        greatest(y -> sign * distance(centre, y, box.west()), box.south(), box.north()),
                        greatest(y -> sign * distance(centre, y, box.east()), box.south(), box.north())));
    }

    /** Closes in on the best of a few samples. A whole parallel has no ends, so the search may go round it. */
    private static double greatest(DoubleUnaryOperator function, double low, double high) {
        double best = Double.NEGATIVE_INFINITY;
        double at = (low + high) / 2;
        for (double step = (high - low) / 4; step > 1e-10; step /= 2) {
            double middle = at;
            for (int i = -2; i <= 2; i++) {
                double x = high - low == 360 ? middle + i * step : Math.max(low, Math.min(high, middle + i * step));
                double value = function.applyAsDouble(x);
                if (value > best) {
                    best = value;
                    at = x;
                }
            }
        }
        return best;
    }

    /** Pairs of distance and area on a Fibonacci lattice, nearest first. */
    private static List<double[]> samples(List<Box> cell, Position centre) {
        var samples = new ArrayList<double[]>();
        for (Box box : cell) {
            int count = 4000 / cell.size();
            double height = box.north() - box.south();
            for (int i = 0; i < count; i++) {
                double latitude = box.south() + height * (i + 0.5) / count;
                double longitude = box.west() + box.width() * (i * 0.6180339887498949 % 1);
                double area = Math.cos(Math.toRadians(latitude)) * box.width() * height;
                samples.add(new double[] {distance(centre, latitude, longitude), area});
            }
        }
        samples.sort((one, other) -> Double.compare(one[0], other[0]));
        return samples;
    }

    private static double quantile(List<double[]> samples, double share) {
        double left = share * samples.stream().mapToDouble(sample -> sample[1]).sum();
        int next = 0;
        while (left > 0) {
            left -= samples.get(next++)[1];
        }
        return samples.get(next)[0];
    }

    /** The cells under a dense net of points that reaches well beyond the circle. */
    private static Set<GranuleIndex> cellsAround(Grid grid, Circle circle, double size) {
        var cells = new HashSet<GranuleIndex>();
        for (double out = 0; out < Math.min(2.1e7, circle.radius() + 3 * size); out += size / 3) {
            double steps = 1 + Math.ceil(20 * Math.min(out, 6.4e6) / size);
            for (int step = 0; step < steps; step++) {
                cells.add(grid.granuleOf(moved(circle.centre(), 360 * step / steps, out)));
            }
        }
        return cells;
    }
}
