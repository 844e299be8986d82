package org.vicino.granularity.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.api.geo.Semantics.MINIMUM_DISTANCE;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;

class GridProviderTest {
    private final GridProvider provider = new GridProvider();

    @ParameterizedTest
    @CsvSource({
        "grid:200, grid:200",
        "grid:200.0, grid:200",
        "grid:0200, grid:200",
        "grid:12.50, grid:12.5",
        "grid:1, grid:1",
        "grid:10000000, grid:10000000",
        "top, top",
        "bottom, bottom"
    })
    void specsAreCanonical(String spec, String canonical) {
        assertThat(provider.parse(spec).spec()).isEqualTo(canonical);
        assertThat(provider.parse(spec)).isEqualTo(provider.parse(canonical));
        assertThat(provider.schemes()).contains(spec.split(":")[0]);
    }

    @ParameterizedTest
    @CsvSource({
        "grid:0, from 1 to 10000000 metres",
        "grid:-5, from 1 to 10000000 metres",
        "grid:0.999, from 1 to 10000000 metres",
        "grid:10000000.1, from 1 to 10000000 metres",
        "grid:abc, plain decimal",
        "grid:NaN, plain decimal",
        "grid:1e999, plain decimal",
        "grid:1e999999999, plain decimal",
        "grid:200:3, plain decimal",
        "grid:٢٠٠, plain decimal",
        "grid, needs a cell size",
        "grid:, needs a cell size",
        "top:3, takes nothing",
        "bottom:, takes nothing",
        "'', must be grid:METRES",
        "hex:3, must be grid:METRES"
    })
    void badSpecsAreRefusedWithTheCause(String spec, String cause) {
        assertThatThrownBy(() -> provider.parse(spec))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aHostileSpecIsNotEchoed() {
        assertThatThrownBy(() -> provider.parse("grid:\u001b\n" + "9".repeat(1_000_000)))
                .hasMessage("The granularity \"grid:??" + "9".repeat(33)
                        + "...\" is not valid: it is longer than 40 characters.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid:200", "grid:500000", "top", "bottom"})
    void badIndexesAndThresholdsAreRefused(String spec) {
        Granularity granularity = provider.parse(spec);
        var here = new Position(1, 2);
        var none = new GranuleIndex(Long.MAX_VALUE);
        assertThat(granularity.has(none)).isFalse();
        assertThatThrownBy(() -> granularity.isNear(none, new Circle(here, 1), MINIMUM_DISTANCE))
                .hasMessage("The index names no granule of " + spec + ".");
        assertThatThrownBy(() -> granularity.farthest(granularity.granuleOf(here), none))
                .isInstanceOf(VicinoException.class);
        for (double threshold : new double[] {0, -1, Double.NaN, 3e7}) {
            assertThatThrownBy(() -> granularity.sMax(threshold)).isInstanceOf(VicinoException.class);
        }
    }
}
