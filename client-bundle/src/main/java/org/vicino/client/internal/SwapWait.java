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
 * briefly for it to return. It waits once for each loss, whichever name the caller wants. It takes no lock, since both
 * sides of the wall use it.
 */
final class SwapWait<T> implements Supplier<T> {
    private static final Duration WAIT = Duration.ofSeconds(2);

    private final Supplier<T> source;
    private final Function<T, Set<String>> names;
    private volatile @Nullable Seen<T> last;

    /** @param source gives values that do not change afterwards */
    SwapWait(Supplier<T> source, Function<T, Set<String>> names) {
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
        SwapWait<List<P>> wait = new SwapWait<>(
                source,
                all -> all.stream().map(names).flatMap(Collection::stream).collect(Collectors.toSet()));
        wait.get();
        return wait;
    }

    @Override
    public T get() {
        Backoff backoff = new Backoff(WAIT);
        while (true) {
            T value = source.get();
            Seen<T> before = last;
            // This runs several times for each buddy, and almost always nothing has changed.
            if (before != null && value.equals(before.value())) {
                return value;
            }
            Set<String> present = names.apply(value);
            if (before == null || present.containsAll(before.names()) || !backoff.pause()) {
                // Work that was stopped has not waited for the others.
                if (!Thread.currentThread().isInterrupted()) {
                    last = new Seen<>(value, present);
                }
                return value;
            }
        }
    }

    private record Seen<T>(T value, Set<String> names) {}
}
