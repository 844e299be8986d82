package org.vicino.client.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vicino.api.Mode;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.wire.Limits;

/** Refuses terms that would not work, or that would give away more than the user chose. */
record OfferCheck(Providers providers, Limits limits) {
    /** Hash mode is of no use if even this threshold, in metres, needs too large a set. */
    private static final int SMALLEST_USEFUL_THRESHOLD = 10;

    /** Returns the terms with the granularity's canonical spec. */
    Terms checked(Terms terms) {
        Granularity granularity = providers.granularity(terms.granularity());
        providers.cipher(terms.cipher());
        providers.hash(terms.hash());
        int limit = Math.min(limits.maxSet(), terms.maxSet());
        if (terms.mode() == Mode.HASH && HideAndHash.setSize(granularity, SMALLEST_USEFUL_THRESHOLD) > limit) {
            throw VicinoException.invalid("In Hash mode, " + granularity.spec() + " passes the set limit of " + limit
                    + " even at a threshold of " + SMALLEST_USEFUL_THRESHOLD
                    + " m. Choose a coarser granularity, or Seek mode.");
        }
        return terms.withGranularity(granularity.spec());
    }

    /** Two buddies who compare granules that only overlap would learn a region smaller than either. */
    void checkTogether(Terms offered, List<Share> shares) {
        if (shares.size() > limits.maxBuddies()) {
            throw VicinoException.invalid(shares.size() + " buddies would pass the server's limit max-buddies = "
                    + limits.maxBuddies() + ".");
        }
        Granularity ours = providers.granularity(offered.granularity());
        Map<String, String> groupsBySpec = new TreeMap<>();
        shares.forEach(share -> groupsBySpec.put(share.terms().granularity(), share.group()));
        groupsBySpec.remove(ours.spec());
        groupsBySpec.forEach((spec, group) -> {
            Granularity theirs = providers.granularity(spec);
            if (!nests(ours, theirs) && !nests(theirs, ours)) {
                throw VicinoException.invalid(ours.spec() + " does not nest with " + spec + " of the group '" + group
                        + "': together, buddies of both could narrow you down further than either allows. Grids nest"
                        + " when their sizes differ by a power of two.");
            }
        });
    }

    private static boolean nests(Granularity finer, Granularity coarser) {
        return coarser.isTop() || finer.nestsIn(coarser);
    }
}
