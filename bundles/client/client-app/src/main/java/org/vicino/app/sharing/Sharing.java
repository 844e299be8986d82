package org.vicino.app.sharing;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Detail;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Granularity;
import org.vicino.app.choices.ChoiceStore;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Report;
import org.vicino.app.dialogue.Warning;
import org.vicino.app.dialogue.Words;

/** Turns a {@link Wish} into offers. It keeps what the user left out, adds her zones, and asks before it weakens. */
public final class Sharing {
    /** What is shared where neither the user nor a group says otherwise. */
    public static final Terms USUAL = Terms.hash("grid:200");

    private static final int MOST_LIMITS_KEPT = 64;

    private final Session session;
    private final ChoiceStore choices;
    private final Zones zones;
    private final Clock clock;
    /** Finding one takes some geometry, and the status is read often. */
    private final Map<List<?>, Optional<HashLimit>> limits = new ConcurrentHashMap<>();

    /**
     * One offer, as the session would take it.
     *
     * @param drawn whether its regions were made from the account's zones
     */
    private record Step(Offer offer, Disclosure disclosure, boolean drawn) {}

    /** The terms that a buddy starts from, and the group that has them, if one does. */
    private record Base(Terms terms, Optional<String> group) {
        static Base of(Share share) {
            return new Base(share.terms(), Optional.of(share.group()));
        }
    }

    public Sharing(Session session, ChoiceStore choices, Zones zones, Clock clock) {
        this.session = session;
        this.choices = choices;
        this.zones = zones;
        this.clock = clock;
    }

    /** What the members of this share's group can learn. */
    public Disclosure disclosure(Share share) {
        return disclosure(Base.of(share));
    }

    /** What the first of the buddies would be able to learn. It throws what sharing would, and changes nothing. */
    public Disclosure preview(List<Address> buddies, Wish wish) {
        return plan(buddies, wish).get(0).disclosure();
    }

    /**
     * Plans, warns and then shares, with no other change of sharing in between.
     *
     * @param buddies those whom the wish names
     * @param agreed runs once the user has agreed, and may still throw to stop the change
     */
    public Report share(List<Address> buddies, Wish wish, Consent consent, Runnable agreed) {
        synchronized (zones.lock) {
            List<Share> planned = session.shares();
            List<Step> steps = plan(buddies, wish);
            consent.require(
                    steps.stream().flatMap(step -> warnings(step).stream()).toList());
            agreed.run();
            // Or else a share that has ended meanwhile would start again, with no end.
            if (planned.stream()
                    .anyMatch(share -> share.until()
                            .filter(end -> !end.isAfter(clock.instant()))
                            .isPresent())) {
                throw Consent.overtaken();
            }
            zones.remember(
                    zones.list(),
                    steps.stream()
                            .filter(Step::drawn)
                            .map(step -> step.offer().terms().granularity()));
            Report report = Report.of();
            for (Step step : steps) {
                report = report.then(() -> session.share(step.offer()));
                Optional<Double> limit = step.disclosure().limit().map(HashLimit::chosen);
                affected(step.offer()).forEach(share -> choices.change(old -> old.withHashLimit(share.group(), limit)));
            }
            return report;
        }
    }

    /** The shares that an offer is about: those of its buddies, and of all in its group. */
    private List<Share> affected(Offer offer) {
        return shares(share ->
                offer.buddies().contains(share.buddy()) || offer.group().equals(Optional.of(share.group())));
    }

    private List<Step> plan(List<Address> named, Wish wish) {
        choices.checkWhole();
        List<Share> members = shares(share -> wish.group().equals(Optional.of(share.group())));
        if (named.isEmpty() && members.isEmpty()) {
            throw VicinoException.invalid(wish.group()
                    .map(name -> "There is no group '" + name + "'.")
                    .orElse("Name a buddy or a group."));
        }
        List<Address> buddies =
                named.isEmpty() ? members.stream().map(Share::buddy).toList() : named;
        Map<Base, List<Address>> byBase = buddies.stream()
                .collect(Collectors.groupingBy(
                        buddy -> members.stream().findFirst().map(Base::of).orElseGet(() -> base(buddy, buddies, wish)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<Terms, Step> steps = new LinkedHashMap<>();
        byBase.forEach((base, some) -> {
            Step step = step(base, some, wish);
            steps.merge(step.offer().terms(), step, Sharing::together);
        });
        if (steps.size() > 1 && wish.group().isPresent()) {
            throw VicinoException.invalid("These buddies have different terms, and a group has the same for all."
                    + " Name the mode and the regions, or move one buddy first.");
        }
        try {
            return steps.values().stream()
                    .map(step -> checked(step, session.check(step.offer())))
                    .toList();
        } catch (VicinoException e) {
            throw steps.size() > 1 && e.detail(Detail.NotNesting.class).isPresent()
                    ? e.withMessage("Groups with different terms get new regions one at a time, and would not nest in"
                            + " between. Give these buddies the same mode too, or first give them the regions 'top'.")
                    : e;
        }
    }

    /** Their own; else those of the others who are named; else, unless they start a group, those of the only one. */
    private Base base(Address buddy, List<Address> named, Wish wish) {
        List<Share> found = shares(share -> share.buddy().equals(buddy));
        found = found.isEmpty() ? shares(share -> named.contains(share.buddy())) : found;
        found = found.isEmpty() && wish.group().isEmpty() ? session.shares() : found;
        long kinds = found.stream().map(Share::terms).distinct().count();
        if (kinds > 1 && wish.regions().isEmpty()) {
            throw VicinoException.invalid("Your groups have different terms. Choose a group, or the regions.");
        }
        return kinds == 1 ? Base.of(found.get(0)) : new Base(USUAL, Optional.empty());
    }

    private Step step(Base base, List<Address> buddies, Wish wish) {
        Disclosure before = disclosure(base);
        Granularity plain = wish.regions().orElse(before.granularity());
        // A group that is joined as it is stays as it is, even if it lacks a zone.
        Granularity granularity = wish.regions().isPresent() || base.group().isEmpty() ? zones.into(plain) : plain;
        Terms terms = wish.terms().over(base.terms()).withGranularity(granularity.spec());
        if (wish.maxThreshold().isPresent() && terms.mode() != Mode.HASH) {
            throw VicinoException.invalid("--max-threshold needs --protocol hash.");
        }
        Optional<Double> limit = wish.maxThreshold()
                .or(() -> before.limit()
                        .map(HashLimit::chosen)
                        .filter(any -> wish.terms().maxSet().isEmpty()));
        boolean sameRegions = granularity.spec().equals(base.terms().granularity());
        if (terms.mode() == Mode.HASH
                && limit.isPresent()
                && (wish.maxThreshold().isPresent() || !sameRegions)) {
            terms = limit.get() == 0
                    ? terms.withMaxSet(Terms.SERVER_LIMIT)
                    : terms.withMaxThreshold(limit.get(), granularity);
        }
        boolean drawn = zones.takesZones(plain.spec());
        return new Step(
                new Offer(buddies, terms, wish.group(), wish.until().map(Sharing::inSeconds), granularity.map()),
                disclosure(terms, granularity, limit, drawn),
                drawn);
    }

    /** The key file holds whole seconds, and the end that is shown must not change with a restart. */
    private static Instant inSeconds(Instant end) {
        return end.equals(Offer.NO_END) ? end : end.plusNanos(999_999_999).truncatedTo(ChronoUnit.SECONDS);
    }

    private static Step together(Step one, Step other) {
        List<Address> buddies = new ArrayList<>(one.offer().buddies());
        buddies.addAll(other.offer().buddies());
        Offer offer = one.offer();
        return new Step(
                new Offer(buddies, offer.terms(), offer.group(), offer.until(), offer.map()),
                one.disclosure(),
                one.drawn());
    }

    /** With the probe grid that the session has worked out. */
    private static Step checked(Step step, Offer offer) {
        Disclosure old = step.disclosure();
        return new Step(
                offer,
                new Disclosure(offer.terms(), old.granularity(), old.limit(), old.exposed(), old.ownZones()),
                step.drawn());
    }

    /** Buddies who are warned of in the same words are named together. */
    private List<Warning> warnings(Step step) {
        Offer offer = step.offer();
        Map<Address, Share> present = affected(offer).stream().collect(Collectors.toMap(Share::buddy, share -> share));
        Map<Optional<Base>, List<Warning>> byBase = new LinkedHashMap<>();
        Map<Warning, List<Address>> about = new LinkedHashMap<>();
        Map<Address, Standing> standings = session.standings();
        List<Warning> lacking = lacking(step.disclosure().granularity());
        Stream.concat(offer.buddies().stream(), present.keySet().stream())
                .distinct()
                .sorted()
                .forEach(buddy -> {
                    Optional<Share> share = Optional.ofNullable(present.get(buddy));
                    List<Warning> warnings = new ArrayList<>(byBase.computeIfAbsent(
                            share.map(Base::of), base -> step.disclosure().beyond(base.map(this::disclosure))));
                    share.filter(any -> offer.buddies().contains(buddy))
                            .flatMap(Share::until)
                            .flatMap(end -> offer.until().filter(end::isBefore).map(next -> longer(end, next)))
                            .ifPresent(warnings::add);
                    if (share.isEmpty()) {
                        warnings.addAll(lacking);
                    }
                    if (standings.get(buddy) == Standing.BLOCKED) {
                        warnings.add(new Warning(Warning.Kind.LEARNS_MORE, "would no longer be blocked."));
                    }
                    warnings.forEach(warning -> about.computeIfAbsent(warning, any -> new ArrayList<>())
                            .add(buddy));
                });
        return about.entrySet().stream()
                .map(each -> new Warning(
                        each.getKey().kind(),
                        Words.names(each.getValue()) + " " + each.getKey().text()))
                .toList();
    }

    /** Zones from a file, or from a device with an earlier Vicino, are a group's own and not the account's. */
    private List<Warning> lacking(Granularity chosen) {
        return session.shares().stream()
                .filter(share -> ZoneMaps.hasZones(share.terms().granularity())
                        && !zones.takesZones(share.terms().granularity()))
                .map(Base::of)
                .distinct()
                .filter(group ->
                        !chosen.isTop() && !zones.granularityOf(group.terms()).nestsIn(chosen))
                .map(group -> new Warning(
                        Warning.Kind.LEARNS_MORE,
                        "would not have the private zones that the group '"
                                + group.group().orElseThrow() + "' has."))
                .toList();
    }

    /** It does not name a new end, which may count from the moment of asking, and would change while the user reads. */
    private Warning longer(Instant end, Instant next) {
        return new Warning(
                Warning.Kind.LASTS_LONGER,
                "would get answers " + (next.equals(Offer.NO_END) ? "for good" : "for longer") + ", and not only until "
                        + Words.time(end, clock.instant()) + ".");
    }

    private Disclosure disclosure(Base base) {
        return disclosure(
                base.terms(),
                zones.granularityOf(base.terms()),
                base.group().map(choices.get().hashLimits()::get),
                zones.takesZones(base.terms().granularity()));
    }

    private Disclosure disclosure(Terms terms, Granularity granularity, Optional<Double> limit, boolean drawn) {
        if (limits.size() > MOST_LIMITS_KEPT) {
            limits.clear();
        }
        return new Disclosure(
                terms,
                granularity,
                limits.computeIfAbsent(List.of(terms, limit), unused -> HashLimit.of(terms, granularity, limit)),
                zones.exposedBy(granularity),
                !drawn && ZoneMaps.hasZones(terms.granularity()));
    }

    private List<Share> shares(Predicate<Share> wanted) {
        return session.shares().stream().filter(wanted).toList();
    }
}
