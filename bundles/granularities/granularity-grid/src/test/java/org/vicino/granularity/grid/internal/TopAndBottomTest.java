package org.vicino.granularity.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.api.geo.Semantics.MAXIMUM_DISTANCE;
import static org.vicino.api.geo.Semantics.MINIMUM_DISTANCE;
import static org.vicino.api.geo.Semantics.MOSTLY_IN_PROXIMITY;
import static org.vicino.grid.Places.awkward;
import static org.vicino.grid.Places.distance;
import static org.vicino.grid.Places.grid;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;

class TopAndBottomTest {
    private final Random random = new Random(5);
    private final Granularity top = new GridProvider().parse("top");
    private final Granularity bottom = new GridProvider().parse("bottom");

    @Test
    void bottomNestsInEverythingAndEverythingInTop() {
        List<Granularity> chain = List.of(bottom, grid(200), grid(10_000_000), top);
        for (Granularity fine : chain) {
            assertThat(fine.isTop()).isEqualTo(fine.equals(top));
            for (Granularity coarse : chain) {
                assertThat(fine.nestsIn(coarse)).isEqualTo(chain.indexOf(fine) <= chain.indexOf(coarse));
            }
        }
    }

    @Test
    void topIsNearAsFarAsTheCircleCoversTheEarth() {
        for (int i = 0; i < 20; i++) {
            Position centre = awkward(random, 1000);
            GranuleIndex earth = top.granuleOf(centre);
            assertThat(top.candidates(new Circle(centre, 0.001), MINIMUM_DISTANCE))
                    .containsExactly(earth);
            assertThat(top.candidates(new Circle(centre, 9_750_000), MOSTLY_IN_PROXIMITY))
                    .isEmpty();
            assertThat(top.candidates(new Circle(centre, 10_250_000), MOSTLY_IN_PROXIMITY))
                    .containsExactly(earth);
            assertThat(top.candidates(new Circle(centre, 20_003_931), MAXIMUM_DISTANCE))
                    .isEmpty();
            assertThat(top.candidates(new Circle(centre, top.farthest(earth, earth)), MAXIMUM_DISTANCE))
                    .containsExactly(earth);
        }
        assertThat(top.sMax(400)).isEqualTo(1);
    }

    @Test
    void bottomHasOneGranuleAtEachPole() {
        for (double latitude : new double[] {-90, 90}) {
            GranuleIndex pole = bottom.granuleOf(new Position(latitude, 77));
            assertThat(bottom.has(pole)).isTrue();
            assertThat(bottom.has(new GranuleIndex(pole.value() + 1))).isFalse();
            assertThat(bottom.candidates(new Circle(new Position(latitude, 0), 0.01), MINIMUM_DISTANCE))
                    .containsExactly(pole);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 180", "78, 179.9999999", "-45, 9"})
    void bottomListsThePixelsOfASmallCircle(double latitude, double longitude) {
        var centre = new Position(latitude, longitude);
        var near = new HashSet<GranuleIndex>();
        for (int y = -12; y <= 12; y++) {
            for (int x = -50; x <= 50; x++) {
                var pixel = new Position(latitude + y * 1e-7, Math.IEEEremainder(longitude + x * 1e-7, 360));
                if (distance(centre, pixel) <= 0.1) {
                    near.add(bottom.granuleOf(pixel));
                }
            }
        }
        for (Semantics semantics : Semantics.values()) {
            assertThat(bottom.candidates(new Circle(centre, 0.1), semantics)).isEqualTo(near);
        }
    }

    @Test
    void bottomIsTooFineForUsualThresholds() {
        long rowsRoundThePole = (long) (400 / 0.011_17);
        assertThat(bottom.sMax(400)).isGreaterThan(rowsRoundThePole * 3_600_000_000L);
        assertThat(bottom.sMax(Circle.MAX_RADIUS))
                .isGreaterThan(bottom.granuleOf(new Position(90, 0)).value());
        for (Circle circle : List.of(new Circle(new Position(45, 9), 400), new Circle(new Position(90, 0), 0.02))) {
            assertThatThrownBy(() -> bottom.candidates(circle, MINIMUM_DISTANCE))
                    .hasMessageContaining("over a million");
        }
    }
}
