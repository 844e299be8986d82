package org.vicino.provider.internal;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.vicino.api.Bytes;
import org.vicino.api.Suggestion;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.server.Catalogue;
import org.vicino.api.server.Store;

/** Lets into the catalogue what the granularity bundles of the moment accept, in its canonical form. */
@Component
public final class CatalogueService implements Catalogue {
    /** Keeps the list within one stanza. Servers that add at the same moment may pass it by one each. */
    static final int MAX_ENTRIES = 32;

    private final Store store;

    /** In the order of their ranking, lowest first. */
    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    volatile List<GranularityProvider> providers = List.of();

    @Activate
    public CatalogueService(@Reference(policyOption = ReferencePolicyOption.GREEDY) Store store) {
        this.store = store;
    }

    @Override
    public List<Suggestion> entries() {
        return new CatalogueHandler(store).entries();
    }

    @Override
    public Suggestion add(String label, String spec) {
        String typed = spec.strip();
        return add(label, provider(typed.split(":", 2)[0]).parse(typed));
    }

    @Override
    public Suggestion addMap(String label, Path geoJson, Consumer<String> notes) {
        return add(label, provider("geojson").load("geojson:" + geoJson, notes));
    }

    @Override
    public Suggestion addMap(String label, String name, Bytes content, Consumer<String> notes) {
        return add(label, provider("geojson").read("geojson", name, content, notes));
    }

    @Override
    public void remove(String label) {
        if (!store.catalogue().remove(label)) {
            throw VicinoException.invalid("The catalogue has no entry '" + label + "'.");
        }
    }

    private synchronized Suggestion add(String label, Granularity granularity) {
        Suggestion entry = Suggestion.of(Normalizer.normalize(label.strip(), Normalizer.Form.NFC), granularity);
        if (store.catalogue().entries().size() >= MAX_ENTRIES) {
            throw VicinoException.invalid("The catalogue is full, with " + MAX_ENTRIES + " entries. Remove one first.");
        }
        if (!store.catalogue().add(entry, granularity.map())) {
            throw VicinoException.invalid(
                    "The catalogue already has an entry '" + entry.label() + "'. Remove it, or choose another label.");
        }
        return entry;
    }

    private GranularityProvider provider(String scheme) {
        List<GranularityProvider> present = providers;
        String installed = present.stream()
                .flatMap(provider -> provider.schemes().stream())
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return present.stream()
                .filter(provider -> provider.schemes().contains(scheme))
                .reduce((lower, higher) -> higher)
                .orElseThrow(() -> new VicinoException(
                        VicinoException.Kind.UNSUPPORTED,
                        "No bundle on this server provides the granularity '" + scheme + "'. Installed: "
                                + (installed.isEmpty() ? "none" : installed) + "."));
    }
}
