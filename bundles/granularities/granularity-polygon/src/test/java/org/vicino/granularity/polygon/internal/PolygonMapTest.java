package org.vicino.granularity.polygon.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;

class PolygonMapTest {
    private static final String WEST = Maps.feature("West", Maps.box(9.17, 45.45, 9.19, 45.47));

    private final Maps maps;

    PolygonMapTest(@TempDir Path folder) {
        maps = new Maps(folder);
    }

    static List<String> across180() {
        return List.of(
                Maps.polygon(Maps.box(179, -17, -179, -16)),
                Maps.polygon(Maps.box(179, -17, 181, -16)),
                Maps.polygon(Maps.box(-181, -17, -179, -16)),
                Maps.polygon(
                        Maps.ring(179, -17, 180, -17, -180, -17, -179, -17, -179, -16, -180, -16, 180, -16, 179, -16)),
                "{'type':'MultiPolygon','coordinates':[[" + Maps.box(179, -17, 180, -16) + "],["
                        + Maps.box(-180, -17, -179, -16) + "]]}");
    }

    @ParameterizedTest
    @MethodSource("across180")
    void everyWayToCross180GivesTwoParts(String json) {
        Granularity map = maps.load(json);
        assertThat(Maps.at(map, -16.5, 180).outline()).hasSize(2);
        assertThat(Maps.at(map, -16.5, -179.5).areaM2())
                .isCloseTo(new Box(-17, -16, 0, 2).area(), withinPercentage(1e-6));
        assertThat(Maps.at(map, -16.5, 0).name()).isEqualTo("elsewhere");
    }

    @Test
    void aRingRoundAPoleHoldsIt() {
        Granularity map = maps.load(Maps.collection(
                Maps.feature("South", Maps.ring(-180, -80, -90, -80, 0, -80, 90, -80, 180, -80)),
                Maps.feature("North", Maps.ring(10, 80, 130, 80, 250, 80))));
        assertThat(Maps.at(map, -90, 0).areaM2()).isCloseTo(new Box(80, 90, -180, 180).area(), withinPercentage(1e-6));
        assertThat(Maps.at(map, 90, 0).areaM2()).isCloseTo(new Box(80, 90, -180, 180).area(), withinPercentage(1e-6));
    }

    @Test
    void aWideBoxIsReadAsWritten() {
        assertThat(Maps.at(maps.load(Maps.feature("Wide", Maps.box(-100, 0, 100, 10))), 5, 0)
                        .name())
                .isEqualTo("Wide");
    }

    @Test
    void oneLongEdgeMakesNoPolarCap() {
        Granularity map = maps.load(Maps.feature("Wide", Maps.ring(-100, 0, 100, 0, 0, 50)));
        assertThat(Maps.at(map, 5, 0).name()).isEqualTo("Wide");
        assertThat(Maps.at(map, 90, 0).name()).isEqualTo("elsewhere");
    }

    @Test
    void aBowTieKeepsBothHalves() {
        Granularity map = maps.load(Maps.feature("Tie", Maps.ring(0, 0, 2, 1, 2, 0, 0, 1)));
        assertThat(Maps.at(map, 0.5, 0.2).name()).isEqualTo("Tie");
        assertThat(Maps.at(map, 0.5, 1.8).name()).isEqualTo("Tie");
        assertThat(Maps.at(map, 0.1, 1).name()).isEqualTo("elsewhere");
    }

    @Test
    void misplacedHolesAreMended() {
        assertThat(maps.load(Maps.polygon(Maps.box(1, 1, 2, 2), Maps.box(0, 0, 3, 3)))
                        .spec())
                .isEqualTo(maps.load(Maps.polygon(Maps.box(0, 0, 3, 3), Maps.box(1, 1, 2, 2)))
                        .spec());
        assertThat(Maps.at(maps.load(Maps.polygon(Maps.box(0, 0, 1, 1), Maps.box(2, 0, 3, 1))), 0.5, 2.5)
                        .outline())
                .hasSize(2);
    }

    @Test
    void aSliverThatIsOpenAtBothEndsGoesToANeighbour() {
        Granularity map = maps.load(Maps.collection(
                WEST, Maps.feature("East", Maps.ring(9.19002, 45.449, 9.21, 45.45, 9.21, 45.47, 9.1901, 45.469))));
        assertThat(Maps.at(map, 45.46, 9.19001).name()).isIn("West", "East");
        assertThat(map.reachesElsewhere(new Circle(new Position(45.46, 9.19), 400)))
                .isFalse();
        assertThat(maps.notes).anyMatch(note -> note.contains("sliver"));
    }

    @Test
    void aWideGapAndASmallHoleStayElsewhere() {
        Granularity map = maps.load(Maps.collection(
                WEST,
                Maps.feature("East", Maps.box(9.191, 45.45, 9.21, 45.47), Maps.box(9.2, 45.46, 9.2001, 45.4601))));
        GranuleIndex gap = map.granuleOf(new Position(45.46, 9.1905));
        assertThat(map.isElsewhere(gap)).isTrue();
        assertThat(map.granuleOf(new Position(45.46005, 9.20005))).isEqualTo(gap);
        assertThat(map.reachesElsewhere(new Circle(new Position(45.46, 9.189), 80)))
                .isTrue();
        assertThat(map.reachesElsewhere(new Circle(new Position(45.46, 9.189), 77)))
                .isFalse();
    }

    @Test
    void aCoveredFeatureIsDroppedAndTheSmallestAreaIsWhatRemains() {
        Granularity map = maps.load(Maps.collection(
                WEST, WEST.replace("West", "Twin"), Maps.feature("Rim", Maps.box(9.17, 45.45, 9.191, 45.47))));
        assertThat(maps.notes).anyMatch(note -> note.startsWith("Dropped") && note.contains("Twin"));
        assertThat(map.smallestAreaM2().orElseThrow())
                .isCloseTo(new Box(45.45, 45.47, 9.19, 9.191).area(), withinPercentage(1e-4));
    }

    @Test
    void scribblesBecomeValidGranulesThatAddUpToTheEarth() {
        var random = new Random(1);
        for (int round = 0; round < 40; round++) {
            double size = Math.pow(10, random.nextInt(-6, 2));
            double west = round % 2 == 0 ? 9 : 180 - size / 2;
            Supplier<String> scribble = () -> Maps.ring(IntStream.range(0, 14)
                    .mapToDouble(i -> (i % 2 == 0 ? west : 45) + size * random.nextDouble())
                    .toArray());
            Granularity map =
                    maps.load(Maps.collection(Stream.generate(() -> Maps.feature("A", scribble.get(), scribble.get()))
                            .limit(4)
                            .toArray(String[]::new)));
            MapGeometry geometry = new MapReader(map.map()).granules(IntStream.builder());
            assertThat(IntStream.range(0, geometry.granules()))
                    .allMatch(granule -> new Feature(
                                    "",
                                    geometry.polygons(granule).stream()
                                            .map(PolygonMapTest::polygon)
                                            .toList())
                            .geometry()
                            .isValid());
            assertThat(IntStream.range(0, geometry.granules())
                            .mapToDouble(granule ->
                                    map.regionOf(new GranuleIndex(granule)).areaM2())
                            .sum())
                    .isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-6));
        }
    }

    private static Polygon polygon(List<Ring> rings) {
        LinearRing[] all = rings.stream()
                .map(ring -> Plane.FACTORY.createLinearRing(ring.copy()))
                .toArray(LinearRing[]::new);
        return Plane.FACTORY.createPolygon(all[0], Arrays.copyOfRange(all, 1, all.length));
    }

    @Test
    void sMaxIsTightOnAMapOfManyDistricts() {
        Granularity map = maps.load(Maps.collection(IntStream.range(0, 1600)
                .mapToObj(i -> Maps.feature(
                        "D" + i, Maps.box(i % 40 / 500.0, i / 40 / 500.0, (i % 40 + 1) / 500.0, (i / 40 + 1) / 500.0)))
                .toArray(String[]::new)));
        // Squares of 222 m: a circle of 400 m touches 20 or 21 at the most.
        assertThat(map.sMax(400)).isBetween(20L, 32L);
    }

    @Test
    void mostlyTurnsWhereHalfOfAThinCrossIsWithin() {
        Granularity map =
                maps.load(Maps.polygon(Maps.ring(0, 0, 0.1, 0, 0.1, 0.0001, 0.0001, 0.0001, 0.0001, 0.1, 0, 0.1)));
        var corner = new Position(0, 0);
        assertThat(map.candidates(new Circle(corner, 5548 * 1.03), Semantics.MOSTLY_IN_PROXIMITY))
                .hasSize(1);
        assertThat(map.candidates(new Circle(corner, 5548 * 0.97), Semantics.MOSTLY_IN_PROXIMITY))
                .isEmpty();
    }

    @Test
    void distancesAgreeWithThePublishedGeodesics() throws IOException {
        for (String line : Files.readAllLines(Maps.shared("geodesic/GeodTest-100.dat"))) {
            double[] row = Stream.of(line.trim().split(" +"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Granularity map = maps.load(Maps.polygon(
                    Maps.ring(row[4], row[3], row[4] + 2e-7, row[3], row[4], row[3] - Math.copySign(2e-7, row[3]))));
            var start = new Position(row[0], row[1]);
            assertThat(map.candidates(new Circle(start, row[6] + 0.05), Semantics.MAXIMUM_DISTANCE))
                    .hasSize(1);
            assertThat(map.candidates(new Circle(start, row[6] - 0.05), Semantics.MINIMUM_DISTANCE))
                    .isEmpty();
        }
    }
}
