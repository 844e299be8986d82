package org.vicino.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.sql.DataSource;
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
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;
import org.vicino.api.server.Catalogue;
import org.vicino.api.server.CatalogueStore;
import org.vicino.api.server.Monitor;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Store;
import org.vicino.api.web.WebClient;

/** Says in users' words what a bundle provides. Asking for a service activates its component, if that was put off. */
final class Provisions {
    private static final Map<String, String> KINDS = Map.ofEntries(
            Map.entry(UpdateCipher.class.getName(), "cipher"),
            Map.entry(KeyedHash.class.getName(), "hash"),
            Map.entry(CommutativeCipher.class.getName(), "commutative cipher"),
            Map.entry(ObliviousFunction.class.getName(), "oblivious function"),
            Map.entry(GranularityProvider.class.getName(), "granularity"),
            Map.entry(ServiceProvider.class.getName(), "service provider"),
            Map.entry(Monitor.class.getName(), "statistics"),
            Map.entry(Catalogue.class.getName(), "catalogue"),
            Map.entry(Store.class.getName(), "storage"),
            Map.entry(CatalogueStore.class.getName(), "storage"),
            Map.entry(DataSource.class.getName(), "database"),
            Map.entry(Vicino.class.getName(), "client"),
            Map.entry(Keyrings.class.getName(), "keys"),
            Map.entry(Locations.class.getName(), "location sources"),
            Map.entry(WebClient.class.getName(), "web page"));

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
        // A service of a private type is the bundle's own business.
        kinds.keySet().removeIf(kind -> kind.startsWith("service ") && kind.contains(".internal."));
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
