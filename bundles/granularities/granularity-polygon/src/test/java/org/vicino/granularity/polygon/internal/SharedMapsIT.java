package org.vicino.granularity.polygon.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.contract.GranularityContract;

/** The public maps pass the contract, and give what their description states. */
class SharedMapsIT extends GranularityContract {
    private static final String COUNTRIES = "geojson/ne-110m-countries.geojson";
    private static final String CITIES = "geojson/silicon-valley-cities.geojson";

    private final Maps maps = new Maps(Path.of(""));

    @Override
    protected GranularityProvider provider() {
        return maps.provider;
    }

    @Override
    protected List<String> examples() {
        return List.of("geojson:" + Maps.shared(COUNTRIES), "geojson:" + Maps.shared(CITIES));
    }

    @Override
    protected List<Position> places() {
        return List.of(new Position(37.33, -121.89), new Position(-17.8, 178), new Position(46.8, 8.2));
    }

    @Test
    void theCountriesKeepTheirNamesAcross180AndAtThePole() {
        Granularity countries = maps.load("geojson", Maps.shared(COUNTRIES));
        assertThat(regions(countries)).hasSize(177);
        assertThat(Maps.at(countries, -16.3, 179.9).name()).isEqualTo("Fiji");
        assertThat(Maps.at(countries, -16.3, -179.95).name()).isEqualTo("Fiji");
        assertThat(Maps.at(countries, 67, 180).name()).isEqualTo("Russia");
        assertThat(Maps.at(countries, -90, 0).name()).isEqualTo("Antarctica");
        assertThat(Maps.at(countries, 15.5, 32.5).name()).isEqualTo("Sudan");
        assertThat(Maps.at(countries, -29.5, 28.2).name()).isEqualTo("Lesotho");
        assertThat(Maps.at(countries, 0, -30).name()).isEqualTo("elsewhere");
        assertThat(maps.notes).anyMatch(note -> note.startsWith("Repaired") && note.contains("Sudan"));
        double area = regions(countries).stream().mapToDouble(Region::areaM2).sum()
                + Maps.at(countries, 0, -30).areaM2();
        assertThat(area).isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-6));
    }

    @Test
    void fijiIsFarFromBrasilia() {
        Granularity countries = maps.load("geojson", Maps.shared(COUNTRIES));
        var brasilia = new Circle(new Position(-15.79, -47.88), 400);
        GranuleIndex fiji = countries.granuleOf(new Position(-17.8, 178));
        for (Semantics semantics : Semantics.values()) {
            assertThat(countries.isNear(fiji, brasilia, semantics)).isFalse();
        }
        assertThat(countries.candidates(brasilia, Semantics.MINIMUM_DISTANCE))
                .containsExactly(countries.granuleOf(brasilia.centre()));
        assertThat(countries.reachesElsewhere(brasilia)).isFalse();
        assertThat(countries.sMax(400)).isBetween(3L, 8L);
    }

    @Test
    void theCitiesKeepTheirHoles() {
        Granularity cities = maps.load("geojson", Maps.shared(CITIES));
        assertThat(regions(cities)).hasSize(36);
        assertThat(regions(cities).stream()
                        .flatMap(region -> region.outline().stream())
                        .mapToInt(polygon -> polygon.rings().size() - 1)
                        .sum())
                .isEqualTo(49);
        assertThat(cities.sMax(400)).isBetween(3L, 8L);
    }

    @Test
    void theOverlappingStripBelongsToTheFirst() {
        Granularity map = maps.load("geojson", Maps.shared("small/overlapping.geojson"));
        assertThat(regions(map)).extracting(Region::name).containsExactly("West", "East");
        assertThat(Maps.at(map, 45.46, 9.1901).name()).isEqualTo("West");
        assertThat(Maps.at(map, 45.46, 9.1902001).name()).isEqualTo("East");
        assertThat(maps.notes).anyMatch(note -> note.contains("West over East"));
    }

    @Test
    void theProjectedFileIsRefusedByName() {
        Path file = Maps.shared("small/projected.geojson");
        assertThatThrownBy(() -> maps.load("geojson", file)).hasMessageContaining("EPSG:32632 (UTM zone 32N)");
    }

    private static List<Region> regions(Granularity map) {
        return LongStream.iterate(1, i -> i + 1)
                .mapToObj(GranuleIndex::new)
                .takeWhile(map::has)
                .map(map::regionOf)
                .toList();
    }
}
