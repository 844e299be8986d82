package org.vicino.client.internal;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vicino.api.crypto.Algorithm;
import org.vicino.api.geo.GranularityProvider;

/**
 * Reads something that bundles provide, and bridges a swap: when a name has gone since the last reading, it waits
 * briefly for it to return. It waits once for each loss, whichever name the caller wants.
 */
final class Steady<T> implements Supplier<T> {
    private static final Duration WAIT = Duration.ofSeconds(2);

    private final Supplier<T> source;
    private final Function<T, Set<String>> names;
    private Set<String> seen = Set.of();
    private @Nullable T last;

    /** @param source gives values that do not change afterwards */
    Steady(Supplier<T> source, Function<T, Set<String>> names) {
        this.source = source;
        this.names = names;
    }

    static <A extends Algorithm> Supplier<List<A>> algorithms(Supplier<List<A>> source) {
        return providers(source, algorithm -> Set.of(algorithm.name()));
    }

    static Supplier<List<GranularityProvider>> granularities(Supplier<List<GranularityProvider>> source) {
        return providers(source, GranularityProvider::schemes);
    }

    private static <P> Supplier<List<P>> providers(Supplier<List<P>> source, Function<P, Set<String>> names) {
        Steady<List<P>> steady = new Steady<>(
                source,
                all -> all.stream().map(names).flatMap(Collection::stream).collect(Collectors.toSet()));
        steady.seen = steady.names.apply(source.get());
        return steady;
    }

    @Override
    public synchronized T get() {
        Patience patience = new Patience(WAIT);
        while (true) {
            T value = source.get();
            // This runs several times for each buddy, and almost always nothing has changed.
            if (value.equals(last)) {
                return value;
            }
            Set<String> present = names.apply(value);
            if (present.containsAll(seen) || !patience.pause()) {
                seen = present;
                last = value;
                return value;
            }
        }
    }
}
