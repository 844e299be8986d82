package org.vicino.api.geo;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes granularities from their specs. Of two services with one scheme, the higher service ranking wins. */
@ConsumerType
public interface GranularityProvider {
    /** The names that this understands: what comes before the first colon of a spec, or all of a spec with none. */
    Set<String> schemes();

    /**
     * Makes the granularity. The spec may come from a buddy, so this must be quick and read no file or network.
     *
     * @throws org.vicino.api.VicinoException if the spec is wrong, saying how
     */
    Granularity parse(String spec);
}
