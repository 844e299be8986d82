package org.vicino.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;
import org.vicino.api.client.Vicino;
import org.vicino.api.crypto.Algorithm;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Store;

/** Says in users' words what a bundle provides. Asking for a service activates its component, if that was put off. */
final class Provisions {
    private static final Map<String, String> KINDS = Map.of(
            UpdateCipher.class.getName(), "cipher",
            KeyedHash.class.getName(), "hash",
            CommutativeCipher.class.getName(), "commutative cipher",
            GranularityProvider.class.getName(), "granularity",
            ServiceProvider.class.getName(), "service provider",
            Store.class.getName(), "storage",
            Vicino.class.getName(), "client",
            Keyrings.class.getName(), "keys",
            Locations.class.getName(), "location sources");

    private Provisions() {}

    static List<String> of(BundleContext context, Bundle bundle) {
        Map<String, Set<String>> kinds = new TreeMap<>();
        BundleRevision revision = bundle.adapt(BundleRevision.class);
        for (var declared : revision.getDeclaredCapabilities("osgi.service")) {
            if (declared.getAttributes().get(Constants.OBJECTCLASS) instanceof List<?> types) {
                types.forEach(type -> kinds.put(kind(type.toString()), new TreeSet<>()));
            }
        }
        ServiceReference<?>[] services = bundle.getRegisteredServices();
        for (ServiceReference<?> service : services == null ? new ServiceReference<?>[0] : services) {
            List<String> names = names(context.getService(service));
            context.ungetService(service);
            for (String type : (String[]) service.getProperty(Constants.OBJECTCLASS)) {
                kinds.computeIfAbsent(kind(type), none -> new TreeSet<>()).addAll(names);
            }
        }
        List<String> lines = new ArrayList<>();
        kinds.forEach((kind, names) -> lines.add((kind + " " + String.join(", ", names)).strip()));
        if (lines.isEmpty()
                && !revision.getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)
                        .isEmpty()) {
            lines.add("library");
        }
        return lines;
    }

    private static String kind(String type) {
        return KINDS.getOrDefault(type, "service " + type);
    }

    private static List<String> names(@Nullable Object service) {
        Stream<String> names = Stream.empty();
        if (service instanceof Algorithm algorithm) {
            names = Stream.of(algorithm.name() + (algorithm.weak() ? " (weak)" : ""));
        } else if (service instanceof GranularityProvider provider) {
            names = provider.schemes().stream();
        }
        return names.toList();
    }
}
