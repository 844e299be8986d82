package org.vicino.provider.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.Bytes;
import org.vicino.api.Suggestion;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.server.CatalogueStore;
import org.vicino.api.server.Store;

class CatalogueServiceTest {
    private final List<Suggestion> stored = new ArrayList<>();
    private final CatalogueStore table = stub(
            CatalogueStore.class, Map.of("entries", none -> stored, "add", all -> stored.add((Suggestion) all[0])));
    private final CatalogueService catalogue =
            new CatalogueService(stub(Store.class, Map.of("catalogue", none -> table)));

    @BeforeEach
    void installTwoProviders() {
        catalogue.providers = List.of(provider("cells:low"), provider("cells:high"));
    }

    @Test
    void anEntryIsStoredInTheCanonicalFormOfTheHighestRankingProvider() {
        catalogue.add(" Citta\u0300 ", " cells:007 ");
        assertThat(stored).containsExactly(new Suggestion("Città", "cells:high", 99));
    }

    @Test
    void wrongLabelsAndUnknownSchemesStoreNothing() {
        for (String label : List.of(" ", "a\tb", "x".repeat(65))) {
            assertThatThrownBy(() -> catalogue.add(label, "cells")).hasMessageStartingWith("A label must have 1 to 64");
        }
        assertThatThrownBy(() -> catalogue.add("A", "hex:3")).hasMessageEndingWith("'hex'. Installed: cells.");
        assertThat(stored).isEmpty();
    }

    @Test
    void theCatalogueIsBounded() {
        for (int entry = 0; entry < 32; entry++) {
            catalogue.add("Entry " + entry, "cells");
        }
        assertThatThrownBy(() -> catalogue.add("One more", "cells")).hasMessageContaining("full, with 32 entries");
    }

    /** A provider that fails the test if it is asked to load, which may read a file. */
    private static GranularityProvider provider(String canonical) {
        Granularity granularity = stub(
                Granularity.class,
                Map.of(
                        "spec", none -> canonical,
                        "map", none -> Bytes.EMPTY,
                        "smallestAreaM2", none -> OptionalDouble.of(99.9)));
        return stub(
                GranularityProvider.class, Map.of("schemes", none -> Set.of("cells"), "parse", spec -> granularity));
    }

    private static <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> methods) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> methods.get(method.getName()).apply(arguments)));
    }
}
