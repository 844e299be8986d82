package org.vicino.granularity.grid.internal;

import java.util.List;
import org.vicino.api.geo.GranularityProvider;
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
}
