package org.vicino.client.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.wire.Limits;

/** Refuses terms that would not work, or that would give away more than the user chose. */
record OfferCheck(Providers providers, Limits limits) {
    /** Hash mode is of no use if even this threshold, in metres, needs too large a set. */
    private static final int SMALLEST_USEFUL_THRESHOLD = 10;

    /** Makes the offer's granularity: from the map that comes with it, one that is known, or the user's file. */
    Granularity granularity(Offer offer) {
        String spec = offer.terms().granularity();
        if (offer.map().length() > 0) {
            return providers.granularityProvider(spec).parse(spec, offer.map());
        }
        return offer.terms().mapHash().isPresent()
                ? providers.granularity(offer.terms())
                : providers.granularityProvider(spec).load(spec, note -> {});
    }

    /** Returns the offer with the granularity's canonical spec and map. */
    Offer checked(Offer offer, Granularity granularity) {
        Terms terms = offer.terms();
        providers.cipher(terms.cipher());
        providers.hash(terms.hash());
        int limit = Math.min(limits.maxSet(), terms.maxSet());
        if (terms.mode() == Mode.HASH && HideAndHash.setSize(granularity, SMALLEST_USEFUL_THRESHOLD) > limit) {
            throw VicinoException.invalid("In Hash mode, " + granularity.spec() + " passes the set limit of " + limit
                    + " even at a threshold of " + SMALLEST_USEFUL_THRESHOLD
                    + " m. Choose a coarser granularity, or Seek mode.");
        }
        return offer.withTerms(terms.withGranularity(granularity.spec())).withMap(granularity.map());
    }

    /** Two buddies who compare granules that only overlap would learn a region smaller than either. */
    void checkTogether(Granularity ours, List<Share> shares) {
        if (shares.size() > limits.maxBuddies()) {
            throw VicinoException.invalid(shares.size() + " buddies would pass the server's limit max-buddies = "
                    + limits.maxBuddies() + ".");
        }
        Map<String, Share> bySpec = new TreeMap<>();
        shares.forEach(share -> bySpec.put(share.terms().granularity(), share));
        bySpec.remove(ours.spec());
        bySpec.forEach((spec, share) -> {
            Granularity theirs = providers.granularity(share.terms());
            if (!nests(ours, theirs) && !nests(theirs, ours)) {
                throw VicinoException.invalid(ours.spec() + " does not nest with " + spec + " of the group '"
                        + share.group() + "': together, buddies of both could narrow you down further than either"
                        + " allows. Grids nest when their sizes differ by a power of two.");
            }
        });
    }

    private static boolean nests(Granularity finer, Granularity coarser) {
        return coarser.isTop() || finer.nestsIn(coarser);
    }
}
