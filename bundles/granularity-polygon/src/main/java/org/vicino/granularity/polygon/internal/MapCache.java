package org.vicino.granularity.polygon.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Granularity;

/** The granularities that were used last, bounded in number and in the size of their maps. */
final class MapCache {
    private static final int MOST_MAPS = 64;
    private static final long MOST_BYTES = 3L * Granularity.MAX_MAP_BYTES;

    private final Map<String, Granularity> recent = new LinkedHashMap<>(16, 0.75f, true);

    synchronized Granularity get(String spec, Bytes map, Supplier<Granularity> maker) {
        Granularity known = recent.get(spec);
        if (known != null && known.map().equals(map)) {
            return known;
        }
        Granularity made = maker.get();
        recent.put(spec, made);
        while (recent.size() > MOST_MAPS
                || recent.values().stream()
                                .mapToLong(each -> each.map().length())
                                .sum()
                        > MOST_BYTES) {
            recent.remove(recent.keySet().iterator().next());
        }
        return made;
    }
}
