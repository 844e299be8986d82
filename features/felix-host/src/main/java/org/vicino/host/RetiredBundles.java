package org.vicino.host;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.osgi.framework.wiring.BundleRevision;
import org.vicino.host.Bundles.Loaded;

/**
 * Bundles that have left but stay installed for a while, stopped. A request in flight may still hold one of their
 * objects, and an uninstalled bundle could load no further class for it.
 */
final class RetiredBundles {
    private static final Duration GRACE = Duration.ofMinutes(1);

    private final Map<Loaded, Long> since = new HashMap<>();

    /** Whether no other bundle can tell that this one is still there. */
    static boolean canLinger(Loaded each) {
        BundleRevision revision = each.bundle().adapt(BundleRevision.class);
        return !each.jar().singleton()
                && !each.isFragment()
                && revision.getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)
                        .isEmpty()
                && (revision.getWiring() == null
                        || revision.getWiring().getProvidedWires(null).isEmpty());
    }

    void add(Loaded each) {
        since.put(each, System.nanoTime());
    }

    void remove(Loaded each) {
        since.remove(each);
    }

    List<Loaded> all() {
        return List.copyOf(since.keySet());
    }

    List<Loaded> expired() {
        return since.entrySet().stream()
                .filter(entry -> System.nanoTime() - entry.getValue() > GRACE.toNanos())
                .map(Map.Entry::getKey)
                .toList();
    }
}
