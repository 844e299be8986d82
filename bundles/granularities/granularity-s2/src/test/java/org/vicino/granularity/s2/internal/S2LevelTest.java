package org.vicino.granularity.s2.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.geometry.S2CellId;
import com.google.common.geometry.S2LatLng;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;

class S2LevelTest {
    private final S2Provider provider = new S2Provider();

    @Test
    void buddiesOnEitherSideOf180AreNear() {
        Granularity s2 = provider.parse("s2:15");
        GranuleIndex east = s2.granuleOf(new Position(-16.8, -179.999));
        var circle = new Circle(new Position(-16.8, 179.999), 400);
        assertThat(s2.isNear(east, circle, Semantics.MINIMUM_DISTANCE)).isTrue();
        assertThat(s2.candidates(circle, Semantics.MINIMUM_DISTANCE)).contains(east);
    }

    @Test
    void aGranuleIsTheLibrarysCellAndIsNamedByItsToken() {
        var random = new Random(1);
        for (int level = 0; level <= 24; level++) {
            var position = new Position(random.nextDouble(-90, 90), random.nextDouble(-180, 180));
            S2CellId id = S2CellId.fromLatLng(S2LatLng.fromDegrees(position.latitude(), position.longitude()));
            Granularity s2 = provider.parse("s2:" + level);
            assertThat(s2.regionOf(s2.granuleOf(position)).name())
                    .isEqualTo(id.parent(level).toToken());
        }
    }

    @Test
    void theCellsOfALevelAddUpToTheEllipsoid() {
        double area = LongStream.range(0, 6)
                .mapToDouble(i -> new S2Level(0).regionOf(new GranuleIndex(i)).areaM2())
                .sum();
        assertThat(area).isCloseTo(Geodesic.WGS84.EllipsoidArea(), withinPercentage(1e-3));
    }

    @Test
    void aLevelNestsInTheCoarserOnesOnly() {
        assertThat(new S2Level(15).nestsIn(new S2Level(15))).isTrue();
        assertThat(new S2Level(15).nestsIn(new S2Level(3))).isTrue();
        assertThat(new S2Level(15).nestsIn(new S2Level(16))).isFalse();
    }

    @Test
    void sMaxHoldsWhereCellsAreSmallestAndAtTheCubesCorners() {
        var random = new Random(2);
        for (int i = 0; i < 1500; i++) {
            var s2 = new S2Level(i % 3 == 0 ? random.nextInt(4) : 15);
            double side = Math.scalb(6e6, -s2.level());
            var centre = new Position(
                    (i % 2) * 35.2643897 + random.nextDouble(-1, 1) * side / 2e5,
                    45 + random.nextDouble(-1, 1) * side / 2e5);
            var circle = new Circle(centre, side * (i % 5 < 3 ? 0.49 : random.nextDouble(0.5, 3)));
            assertThat((long) s2.candidates(circle, Semantics.MINIMUM_DISTANCE).size())
                    .isBetween(1L, s2.sMax(circle.radius()));
        }
    }

    @Test
    void distancesAgreeWithThePublishedGeodesics() throws IOException {
        Path file = Path.of(System.getProperty("vicino.root"), "../shared/data/geodesic/GeodTest-100.dat");
        assumeTrue(Files.exists(file), "The shared test data is absent.");
        var s2 = new S2Level(30);
        for (String line : Files.readAllLines(file)) {
            double[] row = Arrays.stream(line.trim().split(" +"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            GranuleIndex end = s2.granuleOf(new Position(row[3], row[4]));
            for (Semantics semantics : Semantics.values()) {
                assertThat(s2.isNear(end, new Circle(new Position(row[0], row[1]), row[6] + 0.04), semantics))
                        .isTrue();
                assertThat(s2.isNear(end, new Circle(new Position(row[0], row[1]), row[6] - 0.04), semantics))
                        .isFalse();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"s2", "s2:", "s2:31", "s2:-1", "s2:1.5", "s2:99999999999", "s2:15:1"})
    void aWrongLevelIsRefusedWithTheRange(String spec) {
        assertThatThrownBy(() -> provider.parse(spec))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("from 0 to 30");
    }
}
