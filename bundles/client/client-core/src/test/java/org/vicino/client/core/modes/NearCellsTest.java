package org.vicino.client.core.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Reach;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.contract.GranularityContract;

class NearCellsTest {
    private static final String TWO_ISLANDS = """
            {"type":"MultiPolygon","coordinates":[[[[9.18,45.46],[9.183,45.46],[9.183,45.462],[9.18,45.46]]],
             [[[179.998,-16.8],[180,-16.8],[180,-16.798],[179.998,-16.8]]]]}""";

    private final Random random = new Random(13);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "grid:200, 200, 100",
        "grid:200, 400, 200",
        "grid:200, 1000, 400",
        "grid:200, 5000, 1600",
        "bottom, 20, 25",
        "s2:15, 400, 200"
    })
    void theProbeGridIsTheFinestThatFits(String spec, int reach, int cell) {
        assertThat(reach(load(spec), reach).probeCell()).isEqualTo(cell);
    }

    @ParameterizedTest
    @CsvSource({
        "grid:200, 400",
        "grid:200, 1600",
        "grid:800, 400",
        "grid:300, 150",
        "s2:14, 700",
        "bottom, 100",
        "grid:204800, 90000",
        "top, 6000000"
    })
    void anywhereTheNearCellsFitAndAreThoseThatASearchOfAllCellsFinds(String spec, int metres) {
        Granularity granularity = load(spec);
        Reach reach = reach(granularity, metres);
        for (int i = 0; i < 60; i++) {
            double latitude = i % 3 == 0
                    ? Math.copySign(90 - Math.pow(10, -random.nextDouble(4)), i % 2 - 0.5)
                    : random.nextDouble(-80, 80);
            check(granularity, reach, new Position(latitude, i % 4 == 0 ? 180 : random.nextDouble(-180, 180)));
        }
    }

    @Test
    void everyPartOfAGranuleCountsAndTheAreaOutsideAMapDoesNot() throws IOException {
        Path file = Files.writeString(folder.resolve("islands.geojson"), TWO_ISLANDS);
        for (String spec : List.of("geojson:" + file, "zones:100:" + file)) {
            Granularity map = load(spec);
            Reach reach = reach(map, 300);
            Granularity grid = load(reach.probeGrid());
            Position milan = new Position(45.4601, 9.182);

            assertThat(reach.probeCell())
                    .as("one part alone would fit on grid:100")
                    .isEqualTo(200);
            assertThat(near(map, reach, milan))
                    .contains(grid.granuleOf(milan), grid.granuleOf(new Position(-16.799, -179.999)));
            assertThat(near(map, reach, new Position(0, 0)).isEmpty()).isEqualTo(spec.startsWith("geojson"));
        }
    }

    @ParameterizedTest
    @CsvSource({"grid:3200, 400", "grid:200, 10", "top, 400"})
    void aReachThatIsTooShortIsRefusedWithOneThatWorks(String spec, int metres) {
        String advice = catchThrowable(() -> reach(load(spec), metres)).getMessage();
        int enough = Integer.parseInt(advice.replaceAll(".*at least (\\d+) m.*", "$1"));

        assertThat(reach(load(spec), enough).certainWithin()).isNotNegative();
    }

    @Test
    void tooManyCellsAreNeverCutShort() {
        Granularity grid = load("grid:200");
        assertThat(NearCells.of(
                        grid, grid.granuleOf(new Position(45, 9)), load("grid:100"), Reach.DEFAULT.withProbeCell(100)))
                .isEmpty();
    }

    private void check(Granularity granularity, Reach reach, Position place) {
        Granularity grid = load(reach.probeGrid());
        GranuleIndex granule = granularity.granuleOf(place);
        Set<GranuleIndex> near = near(granularity, reach, place);
        double all = Math.min(Circle.MAX_RADIUS, granularity.farthest(granule, granule) + reach.metres());

        assertThat(near)
                .contains(grid.granuleOf(place))
                .containsAll(grid.candidates(new Circle(place, all), Semantics.MINIMUM_DISTANCE).stream()
                        .filter(cell -> granularity.isNear(
                                granule,
                                new Circle(NearCells.centre(grid, cell), reach.metres()),
                                Semantics.MINIMUM_DISTANCE))
                        .toList());
        for (int i = 0; i < 30 && Math.abs(place.latitude()) < 75 && reach.metres() < 10_000; i++) {
            GeodesicData to = Geodesic.WGS84.Direct(
                    place.latitude(), place.longitude(), random.nextDouble(360), random.nextDouble(1.5 * all));
            Position asker = new Position(to.lat2, to.lon2);
            boolean told = near.contains(grid.granuleOf(asker));
            int bound = told ? reach.possibleWithin() : Math.max(1, reach.certainWithin());

            assertThat(granularity.isNear(granule, new Circle(asker, bound), Semantics.MINIMUM_DISTANCE))
                    .as("%s about %s", asker, place)
                    .isEqualTo(told);
        }
    }

    private static Set<GranuleIndex> near(Granularity granularity, Reach reach, Position place) {
        return NearCells.of(granularity, granularity.granuleOf(place), load(reach.probeGrid()), reach)
                .orElseThrow(() -> new AssertionError("Too many at " + place));
    }

    private static Reach reach(Granularity granularity, int metres) {
        return NearCells.withProbeGrid(Reach.DEFAULT.withMetres(metres), granularity, NearCellsTest::load);
    }

    private static Granularity load(String spec) {
        return GranularityContract.installed(spec.split(":")[0]).load(spec, note -> {});
    }
}
