package org.vicino.api.client;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.vicino.api.Mode;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Region;

/**
 * All that an answer tells of where a buddy is: somewhere in these granules.
 *
 * @param granules in Seek mode the buddy's one granule, and in Hash mode all that were candidates
 */
public record Area(Mode mode, Granularity granularity, Set<GranuleIndex> granules) {
    public Area {
        granules = Set.copyOf(granules);
    }

    /** The outlines, in order of index. They are worked out on each call, so that no request waits for them. */
    public List<Region> regions() {
        return granules.stream()
                .sorted(Comparator.comparingLong(GranuleIndex::value))
                .map(granularity::regionOf)
                .toList();
    }
}
