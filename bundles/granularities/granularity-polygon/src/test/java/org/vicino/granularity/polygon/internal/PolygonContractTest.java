package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.Position;
import org.vicino.contract.GranularityContract;
import org.vicino.contract.WorstMaps;

class PolygonContractTest extends GranularityContract {
    @TempDir
    Path folder;

    @Override
    protected GranularityProvider provider() {
        return new PolygonProvider();
    }

    @Override
    protected List<String> examples() {
        var maps = new Maps(folder);
        String campus = Maps.feature(
                "Campus",
                Maps.ring(9.17, 45.45, 9.19, 45.452, 9.185, 45.47, 9.172, 45.465),
                Maps.box(9.175, 45.455, 9.182, 45.462));
        String town = Maps.feature("Town", Maps.box(9.18, 45.46, 9.2, 45.48));
        String island = Maps.feature("Island", Maps.ring(179.99, -16.81, -179.98, -16.8, 179.995, -16.78));
        String arctic = Maps.feature("Arctic", Maps.ring(0, 80, 90, 75, 170, 82, -100, 85));
        String tropics = Maps.feature("Tropics", Maps.box(-180, -23, 180, 23));
        Path wide = maps.write(Maps.collection(campus, town, island, arctic, tropics), UTF_8);
        Path small = maps.write(Maps.collection(campus, town, island), UTF_8);
        Path whole = maps.write(Maps.collection(tropics, Maps.feature("Rest", Maps.box(-180, -90, 180, 90))), UTF_8);
        return List.of("geojson:" + wide, "geojson:" + whole, "zones:200:" + small, "zones:409600:" + wide);
    }

    @Override
    protected List<Position> places() {
        return List.of(new Position(45.453, 9.175), new Position(45.458, 9.178), new Position(45.47, 9.195));
    }

    @Override
    protected List<WorstMaps.Sample> worstMaps() {
        return WorstMaps.all(1);
    }

    @Override
    protected List<Granularity> others() {
        return Stream.of("grid:100", "grid:300", "grid:400", "top")
                .map(GranularityContract.installed("grid")::parse)
                .toList();
    }
}
