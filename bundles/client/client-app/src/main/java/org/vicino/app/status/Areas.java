package org.vicino.app.status;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.client.Area;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;

/** The status names each area by a key, so that a host works out only the outlines that it lacks. */
public final class Areas {
    private Areas() {}

    public static String keyOf(Area area) {
        long[] indexes =
                area.granules().stream().mapToLong(GranuleIndex::value).sorted().toArray();
        return Bytes.utf8(area.granularity().spec() + Arrays.toString(indexes))
                .sha256()
                .slice(0, 12)
                .hex();
    }

    /** The most that a buddy can learn of a position under this granularity, in any mode. */
    public static Optional<Area> around(Optional<Fix> fix, Granularity granularity) {
        return fix.map(known -> new Area(Mode.SEEK, granularity, Set.of(granularity.granuleOf(known.position()))));
    }
}
