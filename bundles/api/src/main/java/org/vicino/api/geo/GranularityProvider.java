package org.vicino.api.geo;

import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.Bytes;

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

    /**
     * Makes a granularity from its {@link Granularity#spec} and its {@link Granularity#map}, which may be empty. Both may
     * come from a hostile buddy, so this bounds its work and memory. It is called on each use, so it caches what is slow.
     *
     * @throws org.vicino.api.VicinoException if the map is damaged, or is not the one that the spec names
     */
    default Granularity parse(String spec, Bytes map) {
        return parse(spec);
    }

    /**
     * Makes the granularity that the user typed, which may name a file. Never pass it text from a buddy or a server.
     *
     * @param notes is given sentences for the user about repairs, overlaps, gaps and encodings
     * @throws org.vicino.api.VicinoException if the text or the file is wrong, saying how
     */
    default Granularity load(String typed, Consumer<String> notes) {
        return parse(typed);
    }
}
