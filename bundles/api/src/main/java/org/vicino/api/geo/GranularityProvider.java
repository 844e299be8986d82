package org.vicino.api.geo;

import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** Makes granularities from their specs. Of two services with one scheme, the higher service ranking wins. */
@ConsumerType
public interface GranularityProvider {
    /** The names that this understands: what comes before the first colon of a spec, or all of a spec with none. */
    Set<String> schemes();

    /**
     * Makes the granularity. The spec may come from a buddy, so this must be quick and read no file or network.
     *
     * @throws VicinoException if the spec is wrong, saying how
     */
    Granularity parse(String spec);

    /**
     * Makes a granularity from its {@link Granularity#spec} and its {@link Granularity#map}, which may be empty. Both may
     * come from a hostile buddy, so the rules of {@link Granularity} hold here too: this ends within about 20 ms of an
     * interrupt and leaves the flag set, holds no lock while it works, and needs at most about 32 MB at its peak.
     *
     * <p>A caller that needs the result again keeps it. A provider may cache, but must not keep alive maps that nobody
     * holds: its references are weak, except for a soft one to the map that was asked for last.
     *
     * @throws VicinoException if the map is damaged or is not the one that the spec names, or if the
     *     thread was interrupted
     */
    default Granularity parse(String spec, Bytes map) {
        return parse(spec);
    }

    /**
     * Makes the granularity that the user typed, which may name a file. Never pass it text from a buddy or a server.
     *
     * @param notes is given sentences for the user about repairs, overlaps, gaps and encodings
     * @throws VicinoException if the text or the file is wrong, saying how
     */
    default Granularity load(String typed, Consumer<String> notes) {
        return parse(typed);
    }

    /**
     * Makes the granularity that {@link #load} would make of a file with this content, such as one that the user uploaded.
     * Never pass it content from a buddy or a server.
     *
     * @param scheme what is typed before a file's name, without the last colon: {@code geojson} or {@code zones:200}
     * @param name what messages and notes call the file
     * @throws VicinoException if the content is wrong, saying how; of the kind {@code UNSUPPORTED} unless this is overridden
     */
    default Granularity read(String scheme, String name, Bytes content, Consumer<String> notes) {
        throw new VicinoException(
                VicinoException.Kind.UNSUPPORTED,
                "The bundle that provides the granularity '" + scheme + "' cannot make it from the content of " + name
                        + ".");
    }
}
