package org.vicino.api.server;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Bytes;
import org.vicino.api.Suggestion;

/** The part of the {@link Store} that holds the catalogue, with the same guarantees. */
@ProviderType
public interface CatalogueStore {
    List<Suggestion> entries();

    /**
     * Stores an entry with its map, which may be empty.
     *
     * @return false, having stored nothing, if the label is taken
     */
    boolean add(Suggestion entry, Bytes map);

    /** Deletes an entry with its map, and returns whether there was one. */
    boolean remove(String label);

    /** One piece of an entry's map. */
    Optional<Piece> piece(String label, int index);

    /**
     * One piece of a suggested map, which is public.
     *
     * @param pieces how many pieces the map has
     * @param content {@link MapPiece#LENGTH} bytes, or fewer in the last piece
     */
    record Piece(int pieces, Bytes content) {}
}
