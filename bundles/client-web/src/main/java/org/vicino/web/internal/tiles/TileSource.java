package org.vicino.web.internal.tiles;

import java.util.Optional;
import org.vicino.api.Bytes;

/** Pictures of streets. */
interface TileSource {
    /** More than any raster tile needs. */
    int MAX_BYTES = 4 << 20;

    /** The picture, or nothing where the source has none. */
    Optional<Bytes> read(Tile tile);

    int minZoom();

    int maxZoom();
}
