package org.vicino.api.server;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Bytes;
import org.vicino.api.Suggestion;

/**
 * The granularities that the operator suggests. An entry gets in only if a granularity bundle on this server accepts
 * it; otherwise a {@link org.vicino.api.VicinoException} says why not.
 */
@ProviderType
public interface Catalogue {
    /** The entries, in the order of their labels. */
    List<Suggestion> entries();

    /** Adds a granularity that has no map, such as {@code grid:200}. It reads no file, whatever the spec says. */
    Suggestion add(String label, String spec);

    /**
     * Adds the map in a GeoJSON file, which is not needed afterwards.
     *
     * @param notes is told of repairs to the map
     */
    Suggestion addMap(String label, Path geoJson, Consumer<String> notes);

    /**
     * Adds the map in a file's content, such as one that the operator uploaded.
     *
     * @param name what messages and notes call the file
     */
    Suggestion addMap(String label, String name, Bytes content, Consumer<String> notes);

    /** Removes an entry. Users who accepted it keep their own copies. */
    void remove(String label);
}
