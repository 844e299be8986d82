package org.vicino.client.core.host;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Bytes;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.Algorithm;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.wire.Wire;

/**
 * Finds algorithms and granularities by name at the time of use, so that their bundles may come and go. Both sides of the
 * wall call the suppliers, which therefore must take no lock.
 */
public record Providers(
        Supplier<List<GranularityProvider>> granularities,
        Supplier<List<UpdateCipher>> ciphers,
        Supplier<List<KeyedHash>> hashes,
        Supplier<List<CommutativeCipher>> commutatives,
        Supplier<List<ObliviousFunction>> functions,
        boolean weakAllowed) {
    public static final String NO_MAP = "The map of the granularity has not arrived.";

    private static final int LINK_ATTEMPTS = 3;

    /** The suppliers wait a moment for a cipher or hash that has just gone. */
    @SuppressWarnings("ReturnValueIgnored")
    public void awaitSwaps() {
        ciphers.get();
        hashes.get();
    }

    /**
     * Runs local work, and again if a provider's bundle is unloaded under it. The work must find its providers anew
     * each time and send nothing, since which classes it needs may depend on the place.
     */
    public static <T> T despiteUnloading(Supplier<T> work) {
        for (int attempt = 1; ; attempt++) {
            try {
                return work.get();
            } catch (LinkageError e) {
                if (attempt == LINK_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    /** Makes a granularity whose spec may come from a buddy, and so never reads a file. */
    public Granularity granularity(String spec, Bytes map) {
        GranularityProvider provider = granularityProvider(spec);
        return map.length() == 0 ? provider.parse(spec) : provider.parse(spec, map);
    }

    public GranularityProvider granularityProvider(String spec) {
        return granularityProvider(granularities.get(), spec);
    }

    public static GranularityProvider granularityProvider(List<GranularityProvider> present, String spec) {
        String scheme = spec.contains(":") ? spec.substring(0, spec.indexOf(':')) : spec;
        return present.stream()
                .filter(provider -> provider.schemes().contains(scheme))
                .reduce((lower, higher) -> higher)
                .orElseThrow(() ->
                        missing("granularity", scheme, present.stream().flatMap(each -> each.schemes().stream())));
    }

    public UpdateCipher cipher(String name) {
        return find("cipher", ciphers.get(), name);
    }

    public KeyedHash hash(String name) {
        return find("hash", hashes.get(), name);
    }

    /** That of terms in Reach mode. */
    public ObliviousFunction function(Terms terms) {
        return find(
                "oblivious function",
                functions.get(),
                terms.reach().orElseThrow().function());
    }

    /** Of those that the server has too and the user allows, the one that makes the shortest requests. */
    public CommutativeCipher commutative(Set<String> features, Optional<String> wanted) {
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
    public CommutativeCipher latest(CommutativeCipher chosen) {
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

    public static VicinoException unsupported(String message) {
        return new VicinoException(VicinoException.Kind.UNSUPPORTED, message);
    }
}
