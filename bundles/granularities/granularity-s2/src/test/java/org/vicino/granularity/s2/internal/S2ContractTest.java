package org.vicino.granularity.s2.internal;

import java.util.List;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.contract.GranularityContract;

class S2ContractTest extends GranularityContract {
    @Override
    protected GranularityProvider provider() {
        return new S2Provider();
    }

    @Override
    protected List<String> examples() {
        return List.of("s2:0", "s2:1", "s2:6", "s2:15", "s2:22", "s2:30");
    }
}
