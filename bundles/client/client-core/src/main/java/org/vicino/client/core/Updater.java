package org.vicino.client.core;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.client.core.Granularities.Loaded;
import org.vicino.client.core.Granularities.Need;
import org.vicino.client.core.ReachMode.PaddedCells;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/**
 * Sends one update for each group: fix, granule, sealed update. The granule is found behind the wall. Whatever is missing
 * or late, something of one length goes out.
 */
final class Updater {
    /** The velocity defence writes to disk before it gives a granule away, and Reach mode goes on to the near cells. */
    private static final Duration LONGER = Duration.ofSeconds(1);

    private final ServiceClient service;
    private final Keyring keyring;
    private final Outbox outbox;
    private final Providers providers;
    private final Workers workers;
    private final Whereabouts whereabouts;
    private final Listeners listeners;
    private final Granularities granularities;
    private final VelocityGuard guard;
    private final boolean defending;
    private final Executor tidying;
    private final Ledger ledger;
    private final Pause pause;

    /** By the number of the group. */
    private volatile Map<Integer, VicinoException> refusals = Map.of();

    private volatile Optional<VicinoException> unsent = Optional.empty();
    private volatile List<Underway> underway = List.of();

    /** The granularities of the last updates, or why those could have no position wherever the user was. */
    private final Map<Terms, Outcome<Loaded>> lastUsed = new ConcurrentHashMap<>();

    /** An update that is being prepared or sent, and whether it is expected to have a position. */
    record Underway(Terms terms, Instant interval, BooleanSupplier located) {}

    Updater(
            ServiceClient service,
            Outbox outbox,
            Ledger ledger,
            Pause pause,
            Providers providers,
            Options options,
            Workers workers,
            Whereabouts whereabouts,
            Listeners listeners) {
        this.service = service;
        this.keyring = service.keyring();
        this.outbox = outbox;
        this.ledger = ledger;
        this.pause = pause;
        this.providers = providers;
        this.workers = workers;
        this.whereabouts = whereabouts;
        this.listeners = listeners;
        this.granularities = new Granularities(
                providers, workers, (owner, hash) -> keyring.sharing().map(hash), Budget.accepted(), "load own");
        this.guard = new VelocityGuard(keyring.notes(), options.maxSpeed(), options.fixExpiry());
        this.defending = options.maxSpeed().isPresent();
        this.tidying = workers.queue();
    }

    /** Returns whether the server holds just the grants that it should. */
    synchronized boolean send(Interval interval) {
        Moment now = new Moment(service.clock().moment().time(), interval);
        Map<Claim, Instant> claims = new LinkedHashMap<>();
        keyring.sharing().claim(now).forEach(claim -> claims.put(claim, interval.start()));
        return send(claims, now, false);
    }

    /** The same for the generations that were {@linkplain EarlyUpdates started early}. */
    synchronized boolean sendEarly() {
        Moment now = service.clock().moment();
        return send(keyring.sharing().claimEarly(now), now, true);
    }

    /** Why the server did not take the last update of some group. */
    Optional<VicinoException> failure() {
        return unsent.or(() -> refusals.values().stream().findFirst());
    }

    /** For a failure that kept all of a turn's updates from being sent. */
    void couldNotSend(VicinoException why) {
        unsent = Optional.of(why);
    }

    List<Underway> underway() {
        return underway;
    }

    /** Whether an update at that time would have a position, if the user stays as she is. It takes no lock. */
    boolean expectsPosition(Terms terms, Instant time, boolean early) {
        return expectsPosition(terms, fixAt(time), turn(time, early));
    }

    private boolean expectsPosition(Terms terms, Optional<Fix> fix, VelocityGuard.Turn turn) {
        Outcome<Loaded> used = lastUsed.get(terms);
        if (fix.isEmpty() || used == null) {
            return fix.isPresent() && !guard.bars(terms.granularity(), turn);
        }
        return Outcome.attempt(() ->
                        used.map(ready -> ready.use(granularity -> guard.foresee(granularity, fix.get(), turn)
                                .filter(granule -> terms.mode() != Mode.REACH || !granularity.isElsewhere(granule))
                                .isPresent())))
                .value()
                .orElse(false);
    }

    private Optional<Fix> fixAt(Instant time) {
        Instant local = service.clock().toLocal(time);
        return pause.holdsAt(local) ? Optional.empty() : whereabouts.fixAt(local);
    }

    private VelocityGuard.Turn turn(Instant time, boolean early) {
        return guard.turn(
                service.clock().toLocal(time), early, service.clock().interval().length());
    }

    private void markUnderway(Map<Claim, Instant> claims, Optional<Fix> fix, VelocityGuard.Turn turn) {
        underway = claims.entrySet().stream()
                .map(each -> {
                    Terms terms = each.getKey().keys().terms();
                    return new Underway(terms, each.getValue(), () -> expectsPosition(terms, fix, turn));
                })
                .toList();
    }

    private boolean send(Map<Claim, Instant> claims, Moment now, boolean early) {
        Set<Terms> terms =
                keyring.sharing().shares(now).stream().map(Share::terms).collect(Collectors.toSet());
        Set<String> inUse = terms.stream().map(Terms::granularity).collect(Collectors.toSet());
        lastUsed.keySet().retainAll(terms);
        granularities.keepOnly(inUse);
        tidying.execute(() -> listeners.guard(() -> guard.keepOnly(inUse)));
        if (claims.isEmpty()) {
            return true;
        }
        ledger.willUpdate(now.interval());
        try {
            Instant time = service.clock().now();
            markUnderway(claims, fixAt(time), turn(time, early));
            Set<Claim> located = new HashSet<>();
            Map<Claim, Request<Reply.Stored>> updates = prepare(claims, now.interval(), early, located);
            listeners.guardExchange(() -> outbox.deliverAheadOf(claims.keySet()));
            return store(claims, updates, located, early);
        } finally {
            underway = List.of();
        }
    }

    private boolean store(
            Map<Claim, Instant> claims, Map<Claim, Request<Reply.Stored>> updates, Set<Claim> located, boolean early) {
        Map<Integer, VicinoException> refused = new TreeMap<>(early ? refusals : Map.of());
        claims.keySet().forEach(claim -> refused.remove(claim.group()));
        List<VicinoException> failures = new ArrayList<>();
        boolean inOrder = true;
        for (Claim claim : claims.keySet()) {
            Instant interval = requireNonNull(claims.get(claim));
            Request<Reply.Stored> update = updates.get(claim);
            if (update == null) {
                refused.put(
                        claim.group(),
                        Providers.unsupported("No update can be made: one of its algorithms is not installed."));
            } else if (!outbox.early().replaces(claim)) {
                try {
                    inOrder &= store(claim, interval, update, () -> located.contains(claim))
                                    .grants()
                            == claim.grants();
                } catch (VicinoException e) {
                    inOrder = false;
                    // An early update can be overtaken by the end of the interval after its own, and is then not
                    // missed.
                    if (!interval.isBefore(service.clock().interval().previous().start())) {
                        failures.add(e);
                        refused.put(
                                claim.group(),
                                service.clock()
                                        .fault()
                                        .filter(any -> !e.isOutage())
                                        .orElse(e));
                    }
                }
            }
        }
        refusals = refused;
        unsent = Optional.empty();
        failures.forEach(listeners::tellOfExchange);
        return inOrder;
    }

    private Reply.Stored store(Claim claim, Instant interval, Request<Reply.Stored> update, BooleanSupplier located) {
        Terms terms = claim.keys().terms();
        AtServer.Fate fate = AtServer.Fate.REFUSED;
        Reply.Stored stored;
        try {
            service.ensureReady();
            terms.reach().ifPresent(service::checkSupports);
            fate = AtServer.Fate.UNANSWERED;
            stored = service.call(update);
            fate = AtServer.Fate.STORED;
        } catch (VicinoException e) {
            fate = e.kind() == VicinoException.Kind.UNREACHABLE ? fate : AtServer.Fate.REFUSED;
            throw e;
        } finally {
            AtServer.Update sent =
                    new AtServer.Update(claim.group(), claim.generation(), terms, interval, fate, located);
            ledger.note(known -> known.sent(sent, service.clock().interval()));
        }
        if (outbox.early().replaces(claim)) {
            // The user shared while it was on its way.
            outbox.early().retract(claim.group());
        }
        return stored;
    }

    /** @param located is given the claims whose updates have a position */
    private Map<Claim, Request<Reply.Stored>> prepare(
            Map<Claim, Instant> intervals, Interval interval, boolean early, Set<Claim> located) {
        Set<Claim> claims = intervals.keySet();
        List<Claim> inReach = claims.stream()
                .filter(claim -> claim.keys().terms().mode() == Mode.REACH)
                .toList();
        Map<Need, Outcome<Loaded>> loaded = load(claims, inReach, interval);
        // If an algorithm is being swapped, the wait for it is here and not in the window's last moments.
        providers.awaitSwaps();
        Map<Claim, PaddedCells> cells = new HashMap<>();
        inReach.forEach(claim -> cells.put(claim, PaddedCells.none(reach(claim))));

        Workers.Window finding = workers.open(defending || !inReach.isEmpty() ? LONGER : Workers.USUAL);
        Instant now = service.clock().now();
        Optional<Fix> fix = fixAt(now);
        VelocityGuard.Turn turn = turn(now, early);

        markUnderway(intervals, fix, turn);
        Map<Need, CompletableFuture<Outcome<Optional<GranuleIndex>>>> granules = new HashMap<>();
        claims.forEach(claim -> granules.computeIfAbsent(
                need(claim),
                need -> finding.add(
                        lane(claim),
                        () -> requireNonNull(loaded.get(need))
                                .map(ready -> fix.flatMap(present ->
                                        ready.use(granularity -> guard.granule(granularity, present, turn)))))));
        Map<Claim, CompletableFuture<Outcome<Optional<PaddedCells>>>> near = new HashMap<>();
        inReach.forEach(claim -> near.put(
                claim,
                finding.add(
                        lane(claim),
                        () -> requireNonNull(granules.get(need(claim)))
                                .join()
                                .then(granule -> nearCells(claim, granule, loaded)))));

        Map<Claim, Request<Reply.Stored>> updates = new LinkedHashMap<>();
        finding.close(() -> {
            for (Claim claim : claims) {
                if (near.containsKey(claim)) {
                    orTell(near.get(claim).join()).flatMap(found -> found).ifPresent(found -> cells.put(claim, found));
                    if (requireNonNull(cells.get(claim)).located()) {
                        located.add(claim);
                    }
                } else {
                    Optional<GranuleIndex> granule = orTell(
                                    requireNonNull(granules.get(need(claim))).join())
                            .flatMap(found -> found);
                    Optional<Sealed> sealed = seal(claim.keys(), granule, now);
                    sealed.flatMap(any -> granule).ifPresent(found -> located.add(claim));
                    updates.put(
                            claim,
                            update(claim, requireNonNull(intervals.get(claim)), sealed.orElseGet(Sealed::filler)));
                }
            }
            return updates;
        });

        // Tagging takes longer than a window's last moments, and as long wherever the user is. It fails only for
        // want of a bundle, and then no update can be made that the server would take.
        inReach.forEach(claim -> sealedOrTell(
                        claim.keys(),
                        () -> ReachMode.update(
                                providers,
                                claim,
                                requireNonNull(intervals.get(claim)),
                                requireNonNull(cells.get(claim)),
                                now))
                .ifPresent(update -> updates.put(claim, update)));
        return updates;
    }

    private Map<Need, Outcome<Loaded>> load(Set<Claim> claims, List<Claim> inReach, Interval interval) {
        Map<Need, Outcome<Loaded>> loaded = granularities.load(
                Stream.concat(
                                claims.stream().map(Updater::need),
                                inReach.stream().map(Updater::probeGrid))
                        .toList(),
                interval,
                true);
        claims.forEach(claim -> lastUsed.put(claim.keys().terms(), requireNonNull(loaded.get(need(claim)))));
        return loaded;
    }

    /** Behind the wall. */
    private static Outcome<Optional<PaddedCells>> nearCells(
            Claim claim, Optional<GranuleIndex> granule, Map<Need, Outcome<Loaded>> loaded) {
        if (granule.isEmpty()) {
            return Outcome.of(Optional.empty());
        }
        return requireNonNull(loaded.get(need(claim)))
                .then(own -> requireNonNull(loaded.get(probeGrid(claim)))
                        .then(probe -> own.use(granularity -> probe.use(
                                grid -> ReachMode.nearCells(reach(claim), granularity, granule.get(), grid)))))
                .map(Optional::of);
    }

    /** A lane runs its work in order, so the granule is there before its near cells are looked for. */
    private static String lane(Claim claim) {
        return "own granule " + need(claim).owner();
    }

    private static Need need(Claim claim) {
        String spec = claim.keys().terms().granularity();
        return new Need(spec, Terms.seek(spec), 0);
    }

    private static Need probeGrid(Claim claim) {
        return new Need(need(claim).owner(), Terms.seek(reach(claim).probeGrid()), 0);
    }

    private static Reach reach(Claim claim) {
        return claim.keys().terms().reach().orElseThrow();
    }

    private static Request.Update update(Claim claim, Instant interval, Sealed sealed) {
        return new Request.Update(claim.group(), claim.generation(), interval, sealed.hash(), sealed.report());
    }

    private Optional<Sealed> seal(IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        return sealedOrTell(
                keys,
                () -> keys.terms().mode() == Mode.SEEK
                        ? HideAndSeek.update(providers, keys, granule, now)
                        : HideAndHash.update(providers, keys, granule, now));
    }

    private <T> Optional<T> sealedOrTell(IntervalKeys keys, Supplier<T> sealing) {
        Outcome<T> sealed = Outcome.attempt(() -> Outcome.of(Providers.despiteUnloading(sealing)));
        sealed.doubt().ifPresent(why -> lastUsed.put(keys.terms(), new Outcome.Unknown<>(why)));
        return orTell(sealed);
    }

    private <T> Optional<T> orTell(Outcome<T> outcome) {
        outcome.doubt()
                .ifPresent(doubt -> listeners.tell(new VicinoException(
                        VicinoException.Kind.UNSUPPORTED, "Your buddies see you as unknown. " + doubt.text())));
        return outcome.value();
    }
}
