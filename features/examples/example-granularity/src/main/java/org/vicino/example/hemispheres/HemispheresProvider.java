package org.vicino.example.hemispheres;

import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;

@Component
public final class HemispheresProvider implements GranularityProvider {
    @Override
    public Set<String> schemes() {
        return Set.of("hemispheres");
    }

    @Override
    public Granularity parse(String spec) {
        if (!spec.equals("hemispheres")) {
            throw VicinoException.invalid("The granularity hemispheres takes nothing after its name.");
        }
        return new Hemispheres();
    }
}
