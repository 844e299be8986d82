package org.vicino.web.internal.tiles;

import java.util.Optional;
import org.vicino.api.Bytes;

/** Pictures of streets. */
interface TileSource {
    /** More than any tile needs. */
    int MAX_BYTES = 4 << 20;

    /** The picture, or nothing where the source has none. */
    Optional<Bytes> read(Tile tile);

    /** Whether its tiles are Mapbox Vector Tiles, which the page draws itself. */
    default boolean isVector() {
        return false;
    }

    int minZoom();

    int maxZoom();
}
