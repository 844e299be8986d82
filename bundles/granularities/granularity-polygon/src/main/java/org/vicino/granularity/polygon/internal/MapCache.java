package org.vicino.granularity.polygon.internal;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Granularity;

/**
 * Hands out one granularity for a map as long as someone holds it. Only the last that was asked for outlives its holders,
 * until memory is short. Nobody waits here while a map is parsed: two who ask at once both parse it.
 */
final class MapCache {
    private final Map<String, Reference<Granularity>> held = new ConcurrentHashMap<>();

    /** Never read: it only keeps the entry alive, for a caller who holds nothing. */
    @SuppressWarnings("UnusedVariable")
    private volatile Reference<Granularity> last = new SoftReference<>(null);

    Granularity get(String spec, Bytes map, Supplier<Granularity> maker) {
        Reference<Granularity> entry = held.get(spec);
        Granularity known = entry == null ? null : entry.get();
        Granularity found = known != null && known.map().equals(map) ? known : firstOf(maker.get());
        last = new SoftReference<>(found);
        return found;
    }

    /** A spec names one map by its hash, so whichever was made first will do. */
    private Granularity firstOf(Granularity made) {
        while (true) {
            held.values().removeIf(entry -> entry.get() == null);
            Reference<Granularity> entry = held.putIfAbsent(made.spec(), new WeakReference<>(made));
            Granularity first = entry == null ? made : entry.get();
            if (first != null) {
                return first;
            }
        }
    }
}
