package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.contract.GranularityContract;
import org.vicino.geodesy.Box;
import org.vicino.grid.Grid;
import org.vicino.text.InputFile;

class ZonesTest {
    private static final String CAMPUS = Maps.feature("Campus", Maps.ring(9.17, 45.45, 9.19, 45.452, 9.185, 45.47));

    private final Maps maps;
    private final Grid grid = ZoneFormat.grid("200");

    ZonesTest(@TempDir Path folder) {
        maps = new Maps(folder);
    }

    @Test
    void aZoneSwallowsExactlyTheCellsThatItTouches() {
        Granularity zones = maps.zones(200, CAMPUS);
        Geometry campus = GeoJsonReader.read(InputFile.of(maps.write(CAMPUS, UTF_8)), true, new Notes())
                .get(0)
                .geometry();
        GranuleIndex zone = zones.granuleOf(new Position(45.455, 9.18));
        double area = 0;
        for (GranuleIndex cell :
                grid.candidates(new Circle(new Position(45.46, 9.18), 2000), Semantics.MINIMUM_DISTANCE)) {
            Box box = grid.bounds(cell, cell).get(0);
            boolean touched = campus.intersects(Plane.FACTORY.toGeometry(Plane.envelope(box)));
            var middle = new Position((box.south() + box.north()) / 2, (box.west() + box.east()) / 2);
            assertThat(zones.granuleOf(middle)).isEqualTo(touched ? zone : cell);
            area += touched ? box.area() : 0;
        }
        assertThat(zones.regionOf(zone).name()).isEqualTo("Campus");
        assertThat(zones.regionOf(zone).areaM2()).isCloseTo(area, withinPercentage(1e-6));
    }

    @Test
    void scatteredCellsAreOutlinedAsTheirUnion() {
        var random = new Random(1);
        var around = new Circle(new Position(45.46, 9.18), 1000);
        for (int round = 0; round < 60; round++) {
            double share = random.nextDouble(0.3, 0.9);
            // The rows of this grid have equal columns here, so cells also meet at corners alone.
            List<Box> boxes = grid.candidates(around, Semantics.MINIMUM_DISTANCE).stream()
                    .filter(cell -> random.nextDouble() < share)
                    .map(cell -> grid.bounds(cell, cell).get(0))
                    .toList();
            Geometry union = OverlayNGRobust.union(boxes.stream()
                    .map(box ->
                            Plane.FACTORY.toGeometry(new Envelope(box.west(), box.east(), box.south(), box.north())))
                    .toList());
            assertThat(BoxUnion.of(boxes))
                    .isEqualTo(Plane.canonical(union).stream()
                            .map(ZonesTest::outline)
                            .toList());
        }
    }

    private static Region.Polygon outline(Polygon polygon) {
        return new Region.Polygon(Plane.rings(polygon).stream()
                .map(ring -> Stream.of(ring)
                        .map(corner -> new Region.Point(corner.x, corner.y))
                        .toList())
                .toList());
    }

    @Test
    void aBuddysZonesMayNeitherShareACellNorLeaveARow() {
        long cell = grid.granuleOf(new Position(45.46, 9.18)).value();
        var first = new Zone("A", List.of(new Zone.Run(cell, cell + 5)));
        for (long start : new long[] {cell - 1, cell, cell + 5}) {
            assertThatThrownBy(() -> parse(first, new Zone("B", List.of(new Zone.Run(start, start + 1)))))
                    .hasMessageContaining("the same cell");
        }
        assertThatThrownBy(() -> parse(new Zone("A", List.of(new Zone.Run(0, cell)))))
                .hasMessageContaining("within one row");
    }

    private void parse(Zone... zones) {
        Bytes map = ZoneFormat.write(grid, List.of(zones));
        maps.provider.parse("zones:200:#" + map.sha256().hex(), map);
    }

    @Test
    void aSharedCellGoesToTheFirstZone() {
        Granularity zones = maps.zones(
                200,
                Maps.feature("A", Maps.box(9.17, 45.45, 9.18, 45.46)),
                Maps.feature("B", Maps.box(9.18, 45.45, 9.19, 45.46)));
        assertThat(Maps.at(zones, 45.455, 9.1800001).name()).isEqualTo("A");
        assertThat(Maps.at(zones, 45.455, 9.185).name()).isEqualTo("B");
        assertThat(maps.notes).anyMatch(note -> note.contains("two zones touch"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'Polygon','coordinates':[[[9.2,45.2],[9.2,45.2],[9.2,45.2],[9.2,45.2]]]",
                "'Polygon','coordinates':[[[9.2,45.2],[9.3,45.2],[9.4,45.2],[9.2,45.2]]]",
                "'Polygon','coordinates':[[[9.2,45.2],[9.21,45.2033333333],[9.23,45.21],[9.2,45.2]]]",
                "'Polygon','coordinates':[[[9.2,45.2],[9.3,45.3]]]",
                "'Point','coordinates':[9.2,45.2],'radius':0"
            })
    void aZoneOfNoSizeIsRefusedByName(String shape) {
        String dot = "{'type':'Feature','properties':{'name':'Home'},'geometry':{'type':" + shape + "}}";
        assertThatThrownBy(() -> maps.zones(200, dot)).hasMessageContaining("\"Home\": this zone has no size");
        assertThatThrownBy(() -> maps.zones(200, CAMPUS, dot)).hasMessageContaining("\"Home\": this zone has no size");
        assertThat(Maps.at(maps.load(Maps.collection(CAMPUS, dot)), 45.455, 9.18)
                        .name())
                .isEqualTo("Campus");
    }

    @Test
    void aZoneOfAMetreCountsAndAPinIsSkipped() {
        String point = "{'type':'Point','coordinates':[9.2,45.2]";
        assertThat(maps.zones(200, point + ",'radius':1}", point + "}").mappedGranules())
                .hasSize(1);
        assertThat(maps.notes).anyMatch(note -> note.startsWith("Skipped points and lines"));
    }

    @Test
    void itsGridAndFinerOnesNestInIt() {
        Granularity zones = maps.zones(200, CAMPUS);
        assertThat(Stream.of("200", "100", "25", "150", "400")
                        .map(metres -> ZoneFormat.grid(metres).nestsIn(zones)))
                .containsExactly(true, true, true, false, false);
        assertThat(zones.nestsIn(grid)).isFalse();
        assertThat(zones.nestsIn(GranularityContract.installed("grid").parse("top")))
                .isTrue();
    }

    @Test
    void zonesNestInCoarserOnesThatHoldThemWhole() {
        Granularity fine = maps.zones(200, CAMPUS);
        assertThat(fine.nestsIn(maps.zones(800, CAMPUS))).isTrue();
        assertThat(fine.nestsIn(maps.zones(300, CAMPUS))).isFalse();
        assertThat(maps.zones(800, CAMPUS).nestsIn(fine)).isFalse();
        assertThat(fine.nestsIn(maps.zones(800, Maps.feature("Part", Maps.box(9.17, 45.45, 9.171, 45.451)))))
                .isFalse();
    }

    @Test
    void zonesOverTooManyRowsAreRefusedWithAdvice() {
        assertThatThrownBy(() -> maps.zones(1, Maps.feature("Land", Maps.box(0, 0, 40, 40))))
                .hasMessageContaining("Choose larger cells");
    }
}
