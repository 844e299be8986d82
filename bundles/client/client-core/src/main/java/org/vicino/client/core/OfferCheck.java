package org.vicino.client.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Reach;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.wire.Limits;

/** Refuses terms that would not work, or that would give away more than the user chose. */
record OfferCheck(Providers providers, Limits limits, Function<Bytes, Optional<Bytes>> maps) {
    /** Hash mode is of no use if even this threshold, in metres, needs too large a set. */
    private static final int SMALLEST_USEFUL_THRESHOLD = 10;

    /** Makes the offer's granularity: from the map that comes with it, one that is known, or the user's file. */
    Granularity granularity(Offer offer) {
        String spec = offer.terms().granularity();
        if (offer.map().length() > 0) {
            return providers.granularity(spec, offer.map());
        }
        return offer.terms().mapHash().isPresent()
                ? known(offer.terms())
                : providers.granularityProvider(spec).load(spec, note -> {});
    }

    /**
     * Returns the offer with the granularity's canonical spec and map, and in Reach mode its probe grid.
     *
     * @param present the user's shares, one of which may have that probe grid already
     */
    Offer checked(Offer offer, Granularity granularity, List<Share> present) {
        Terms terms = offer.terms().withGranularity(granularity.spec());
        providers.cipher(terms.cipher());
        providers.hash(terms.hash());
        int limit = Math.min(limits.maxSet(), terms.maxSet());
        if (terms.mode() == Mode.HASH && HideAndHash.setSize(granularity.sMax(SMALLEST_USEFUL_THRESHOLD)) > limit) {
            throw VicinoException.invalid("In Hash mode, " + granularity.spec() + " passes the set limit of " + limit
                    + " even at a threshold of " + SMALLEST_USEFUL_THRESHOLD
                    + " m. Choose a coarser granularity, or Seek mode.");
        }
        return offer.withTerms(terms.mode() == Mode.REACH ? withProbeGrid(terms, granularity, present) : terms)
                .withMap(granularity.map());
    }

    private Terms withProbeGrid(Terms terms, Granularity granularity, List<Share> present) {
        providers.function(terms);
        Reach wanted = terms.reach().orElseThrow();
        return terms.withMaxSet(Terms.SERVER_LIMIT)
                .withReach(present.stream()
                        .filter(share -> share.terms().granularity().equals(terms.granularity()))
                        .flatMap(share -> share.terms().reach().stream())
                        .filter(known -> known.metres() == wanted.metres())
                        .findAny()
                        .map(known -> wanted.withProbeCell(known.probeCell()))
                        .orElseGet(() -> NearCells.withProbeGrid(
                                wanted, granularity, spec -> providers.granularity(spec, Bytes.EMPTY))));
    }

    /**
     * Returns the check of all shares together. That runs under the keyring's lock, so its geometry is done here.
     *
     * @param present the shares before the change, which must be the only one under way
     */
    Consumer<List<Share>> together(Granularity ours, List<Share> present) {
        String ourSpec = ours.spec();
        Map<String, Outcome<Boolean>> nesting = new HashMap<>(Map.of(ourSpec, Outcome.of(true)));
        present.forEach(share -> nesting.computeIfAbsent(
                share.terms().granularity(),
                spec -> Outcome.attempt(() -> {
                    Granularity theirs = known(share.terms());
                    return Outcome.of(nests(ours, theirs) || nests(theirs, ours));
                })));
        return shares -> {
            if (shares.size() > limits.maxBuddies()) {
                throw VicinoException.invalid(shares.size() + " buddies would pass the server's limit max-buddies = "
                        + limits.maxBuddies() + ".");
            }
            shares.forEach(share -> checkNests(
                    ourSpec,
                    share,
                    Objects.requireNonNull(nesting.get(share.terms().granularity()))));
        };
    }

    /** Two buddies who compare granules that only overlap would learn a region smaller than either. */
    private static void checkNests(String ours, Share share, Outcome<Boolean> nests) {
        if (!nests.value()
                .orElseThrow(
                        () -> Providers.unsupported(nests.doubt().orElseThrow().text()))) {
            throw VicinoException.invalid(
                    ours + " does not nest with " + share.terms().granularity() + " of the group '"
                            + share.group() + "': together, buddies of both could narrow you down further than either"
                            + " allows. Grids nest when their sizes differ by a power of two.");
        }
    }

    private Granularity known(Terms terms) {
        return providers.granularity(
                terms.granularity(),
                terms.mapHash()
                        .map(hash -> maps.apply(hash).orElseThrow(() -> Providers.unsupported(Providers.NO_MAP)))
                        .orElse(Bytes.EMPTY));
    }

    private static boolean nests(Granularity finer, Granularity coarser) {
        return coarser.isTop() || finer.nestsIn(coarser);
    }
}
