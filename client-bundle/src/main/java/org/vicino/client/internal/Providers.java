package org.vicino.client.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Bytes;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.Algorithm;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.wire.Wire;

/** Finds algorithms and granularities by name at the time of use, so that their bundles may come and go. */
record Providers(
        Supplier<List<GranularityProvider>> granularities,
        Supplier<List<UpdateCipher>> ciphers,
        Supplier<List<KeyedHash>> hashes,
        Supplier<List<CommutativeCipher>> commutatives,
        Function<Bytes, Optional<Bytes>> maps,
        boolean weakAllowed) {

    /** Makes the granularity of terms that may come from a buddy, and so never reads a file. */
    Granularity granularity(Terms terms) {
        GranularityProvider provider = granularityProvider(terms.granularity());
        if (terms.mapHash().isEmpty()) {
            return provider.parse(terms.granularity());
        }
        Bytes map = maps.apply(terms.mapHash().get())
                .orElseThrow(() -> unsupported("The map of the granularity has not arrived."));
        return provider.parse(terms.granularity(), map);
    }

    GranularityProvider granularityProvider(String spec) {
        return granularityProvider(granularities.get(), spec);
    }

    static GranularityProvider granularityProvider(List<GranularityProvider> present, String spec) {
        String scheme = spec.contains(":") ? spec.substring(0, spec.indexOf(':')) : spec;
        return present.stream()
                .filter(provider -> provider.schemes().contains(scheme))
                .reduce((lower, higher) -> higher)
                .orElseThrow(() ->
                        missing("granularity", scheme, present.stream().flatMap(each -> each.schemes().stream())));
    }

    UpdateCipher cipher(String name) {
        return find("cipher", ciphers.get(), name);
    }

    KeyedHash hash(String name) {
        return find("hash", hashes.get(), name);
    }

    /** Of those that the server has too and the user allows, the one that makes the shortest requests. */
    CommutativeCipher commutative(Set<String> features, Optional<String> wanted) {
        List<CommutativeCipher> present = commutatives.get();
        List<CommutativeCipher> usable = present.stream()
                .filter(each -> (weakAllowed || !each.weak())
                        && wanted.orElse(each.name()).equals(each.name()))
                .toList();
        return usable.stream()
                .filter(each -> features.contains(Wire.COMMUTATIVE_FEATURE + each.name()))
                .min(Comparator.comparingInt(CommutativeCipher::elementLength).thenComparing(Algorithm::name))
                .flatMap(best -> Algorithm.find(usable, best.name()))
                .orElseThrow(() -> unsupported("This client and the server have no commutative cipher in common."
                        + " The client can use: " + list(usable.stream().map(Algorithm::name)) + "."));
    }

    /** The service that now has this one's name, and so gives the same bytes, or else this one. */
    CommutativeCipher latest(CommutativeCipher chosen) {
        return Algorithm.find(commutatives.get(), chosen.name()).orElse(chosen);
    }

    private <T extends Algorithm> T find(String kind, List<T> present, String name) {
        T found = Algorithm.find(present, name)
                .orElseThrow(() -> missing(kind, name, present.stream().map(Algorithm::name)));
        if (found.weak() && !weakAllowed) {
            throw unsupported("The " + kind + " '" + name + "' is weak, and weak algorithms are turned off.");
        }
        return found;
    }

    private static VicinoException missing(String kind, String name, Stream<String> present) {
        return unsupported("No bundle provides the " + kind + " '" + name + "'. Installed: " + list(present) + ".");
    }

    private static String list(Stream<String> names) {
        String joined = names.distinct().sorted().collect(Collectors.joining(", "));
        return joined.isEmpty() ? "none" : joined;
    }

    private static VicinoException unsupported(String message) {
        return new VicinoException(VicinoException.Kind.UNSUPPORTED, message);
    }
}
