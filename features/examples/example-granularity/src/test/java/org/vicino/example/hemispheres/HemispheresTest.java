package org.vicino.example.hemispheres;

import java.util.List;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.contract.GranularityContract;

class HemispheresTest extends GranularityContract {
    @Override
    protected GranularityProvider provider() {
        return new HemispheresProvider();
    }

    @Override
    protected List<String> examples() {
        return List.of("hemispheres");
    }
}
