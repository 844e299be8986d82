package org.vicino.client.core.decisions;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.modes.Specs;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Limits;

/** Refuses terms that would not work, or that would give away more than the user chose. */
record OfferCheck(Providers providers, Limits limits, Function<Bytes, Optional<Bytes>> maps) {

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
        return offer.withTerms(Protocol.of(terms).checked(terms, granularity, providers, limits, present))
                .withMap(granularity.map());
    }

    /**
     * Returns the check of all shares together. That runs under the keyring's lock, so its geometry is done here. It
     * throws a {@link Clash} if some do not nest.
     *
     * @param present the shares before the change, which must be the only one under way
     */
    Consumer<List<Share>> together(Granularity ours, List<Share> present) {
        Map<String, Outcome<Boolean>> nesting = new HashMap<>(Map.of(ours.spec(), Outcome.of(true)));
        present.forEach(share -> nesting.computeIfAbsent(share.terms().granularity(), spec -> nests(ours, share)));
        return shares -> {
            if (shares.size() > limits.maxBuddies()) {
                throw VicinoException.invalid(shares.size() + " buddies would pass the server's limit max-buddies = "
                        + limits.maxBuddies() + ".");
            }
            for (Share share : shares) {
                Outcome<Boolean> nests =
                        requireNonNull(nesting.get(share.terms().granularity()));
                if (!nests.value()
                        .orElseThrow(() -> Providers.unsupported(
                                nests.doubt().orElseThrow().text()))) {
                    throw new Clash(share, shares);
                }
            }
        };
    }

    /** Carries a group that does not nest out of the keyring's lock, so that the way out is looked for afterwards. */
    static final class Clash extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Share with;
        private final transient List<Share> all;

        private Clash(Share with, List<Share> all) {
            this.with = with;
            this.all = all;
        }
    }

    /** Two buddies who compare granules that only overlap would learn a region smaller than either. */
    VicinoException refusal(String ours, Clash clash) {
        String theirs = clash.with.terms().granularity();
        String group = "the group '" + clash.with.group() + "'";
        List<Share> others = clash.all.stream()
                .filter(share -> !share.terms().granularity().equals(ours))
                .collect(Collectors.toMap(Share::group, share -> share, (first, second) -> first))
                .values()
                .stream()
                .toList();
        String sizes = Specs.side(theirs).stream()
                .flatMap(side -> nearestThatNest(side, Specs.side(ours).orElse(side), others))
                .distinct()
                .map(Specs::inWords)
                .collect(Collectors.joining(" or "));
        return VicinoException.invalid("The " + Specs.inWords(ours) + " that you chose do not nest with the "
                        + Specs.inWords(theirs) + " of " + group + ": together, buddies of both could narrow you down"
                        + " further than either allows. "
                        + (sizes.isEmpty() ? "Use" : "Choose " + sizes + ", or use")
                        + " the same regions as " + group + ", or change that group first.")
                .withDetail(new Detail.NotNesting(clash.with.group()));
    }

    /** The grids on either side of the wanted size that nest with all of these. Their sides differ by powers of two. */
    private Stream<String> nearestThatNest(double side, double wanted, List<Share> others) {
        int doublings = (int) Math.floor(Math.log(wanted / side) / Math.log(2) + 1e-9);
        return Stream.of(
                        IntStream.range(0, 4).map(step -> doublings - step),
                        IntStream.range(1, 5).map(step -> doublings + step))
                .flatMap(powers -> powers
                        .mapToObj(power -> Specs.grid(Math.scalb(side, power)))
                        .filter(spec -> others.stream()
                                .allMatch(share -> Outcome.attempt(
                                                () -> nests(providers.granularity(spec, Bytes.EMPTY), share))
                                        .value()
                                        .orElse(false)))
                        .findFirst()
                        .stream());
    }

    private Outcome<Boolean> nests(Granularity ours, Share share) {
        return Outcome.attempt(() -> {
            Granularity theirs = known(share.terms());
            return Outcome.of(nests(ours, theirs) || nests(theirs, ours));
        });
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
