package org.vicino.client.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vicino.api.Terms;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;

/**
 * The granularities of one request. Most buddies have the same, so each is made once, and works out its sMax once. It
 * is made again if its provider is swapped meanwhile.
 */
final class Granularities {
    private final Providers providers;
    private final Map<String, Made> bySpec = new ConcurrentHashMap<>();

    private record Made(GranularityProvider provider, Granularity granularity) {}

    Granularities(Providers providers) {
        this.providers = providers;
    }

    Granularity of(Terms terms) {
        GranularityProvider provider = providers.granularityProvider(terms.granularity());
        Made made = bySpec.get(terms.granularity());
        if (made == null || !made.provider().equals(provider)) {
            made = new Made(provider, providers.granularity(terms));
            // Maps are large, and their provider keeps as many as it has room for.
            if (terms.mapHash().isEmpty()) {
                bySpec.put(terms.granularity(), made);
            }
        }
        return made.granularity();
    }
}
