package org.vicino.granularity.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.contract.GranularityContract;

class GridContractTest extends GranularityContract {
    @Override
    protected GranularityProvider provider() {
        return new GridProvider();
    }

    @Override
    protected List<String> examples() {
        return List.of("grid:200", "grid:400", "grid:300", "grid:409600", "top", "bottom");
    }

    @Test
    void buddiesOnEitherSideOf180AreNear() {
        Granularity grid = provider().parse("grid:200");
        var circle = new Circle(new Position(-16.8, 179.999), 400);
        assertThat(grid.candidates(circle, Semantics.MINIMUM_DISTANCE))
                .contains(grid.granuleOf(new Position(-16.8, -179.999)));
    }
}
