package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.granularity.grid.internal.Grid;
import org.vicino.granularity.grid.internal.GridProvider;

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
        Geometry campus = GeoJsonReader.read(maps.write(CAMPUS, UTF_8), new Notes())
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
    void aSharedCellGoesToTheFirstZone() {
        Granularity zones = maps.zones(
                200,
                Maps.feature("A", Maps.box(9.17, 45.45, 9.18, 45.46)),
                Maps.feature("B", Maps.box(9.18, 45.45, 9.19, 45.46)));
        assertThat(Maps.at(zones, 45.455, 9.1800001).name()).isEqualTo("A");
        assertThat(Maps.at(zones, 45.455, 9.185).name()).isEqualTo("B");
        assertThat(maps.notes).anyMatch(note -> note.contains("two zones touch"));
    }

    @Test
    void itsGridAndFinerOnesNestInIt() {
        Granularity zones = maps.zones(200, CAMPUS);
        assertThat(Stream.of("200", "100", "25", "150", "400")
                        .map(metres -> ZoneFormat.grid(metres).nestsIn(zones)))
                .containsExactly(true, true, true, false, false);
        assertThat(zones.nestsIn(grid)).isFalse();
        assertThat(zones.nestsIn(new GridProvider().parse("top"))).isTrue();
    }

    @Test
    void zonesOverTooManyRowsAreRefusedWithAdvice() {
        assertThatThrownBy(() -> maps.zones(1, Maps.feature("Land", Maps.box(0, 0, 40, 40))))
                .hasMessageContaining("Choose larger cells");
    }
}
