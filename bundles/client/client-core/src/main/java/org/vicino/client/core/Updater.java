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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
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
    private final Visibility visibility = new Visibility();

    Updater(
            ServiceClient service,
            Outbox outbox,
            Providers providers,
            Options options,
            Workers workers,
            Whereabouts whereabouts,
            Listeners listeners) {
        this.service = service;
        this.keyring = service.keyring();
        this.outbox = outbox;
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
        return send(claims, now);
    }

    /** The same for the generations that were {@linkplain EarlyUpdates started early}. */
    synchronized boolean sendEarly() {
        Moment now = service.clock().moment();
        return send(keyring.sharing().claimEarly(now), now);
    }

    boolean isVisible() {
        Moment now = service.clock().moment();
        return visibility.isVisible(keyring.sharing().shares(now), now.interval(), outbox.early()::replaces);
    }

    private boolean send(Map<Claim, Instant> claims, Moment now) {
        List<Share> shares = keyring.sharing().shares(now);
        Set<String> inUse =
                shares.stream().map(share -> share.terms().granularity()).collect(Collectors.toSet());
        granularities.keepOnly(inUse);
        tidying.execute(() -> listeners.guard(() -> guard.keepOnly(inUse)));
        if (claims.isEmpty()) {
            return true;
        }
        Set<Claim> located = new HashSet<>();
        Map<Claim, Request<Reply.Stored>> updates = prepare(claims, now.interval(), located);
        listeners.guardExchange(() -> outbox.deliverAheadOf(claims.keySet()));

        updates.keySet().removeIf(outbox.early()::replaces);
        Set<Claim> held = new HashSet<>();
        List<VicinoException> failures = new ArrayList<>();
        boolean inOrder = true;
        for (Claim claim : updates.keySet()) {
            try {
                claim.keys().terms().reach().ifPresent(service::checkSupports);
                Reply.Stored stored = service.call(requireNonNull(updates.get(claim)));
                inOrder &= stored.grants() == claim.grants();
                held.add(claim);
                if (outbox.early().replaces(claim)) {
                    // The user shared while it was on its way.
                    service.call(new Request.Retract(claim.group()));
                }
            } catch (VicinoException e) {
                inOrder = false;

                // An early update can be overtaken by the end of the interval after its own, and is then not missed.
                if (!requireNonNull(claims.get(claim))
                        .isBefore(service.clock().interval().previous().start())) {
                    failures.add(e);
                }
            }
        }
        // Behind the wall, since which updates had a position decides how much work this is.
        tidying.execute(() -> claims.forEach((claim, interval) ->
                visibility.sent(interval, claim, shares, held.contains(claim) && located.contains(claim))));
        failures.forEach(listeners::tellOfExchange);
        return inOrder;
    }

    /** @param located is given the claims whose updates have a position */
    private Map<Claim, Request<Reply.Stored>> prepare(
            Map<Claim, Instant> intervals, Interval interval, Set<Claim> located) {
        Set<Claim> claims = intervals.keySet();
        List<Claim> inReach = claims.stream()
                .filter(claim -> claim.keys().terms().mode() == Mode.REACH)
                .toList();
        Map<Need, Outcome<Loaded>> loaded = granularities.load(
                Stream.concat(
                                claims.stream().map(Updater::need),
                                inReach.stream().map(Updater::probeGrid))
                        .toList(),
                interval,
                true);
        // If an algorithm is being swapped, the wait for it is here and not in the window's last moments.
        providers.awaitSwaps();
        Map<Claim, PaddedCells> cells = new HashMap<>();
        inReach.forEach(claim -> cells.put(claim, PaddedCells.none(reach(claim))));

        Workers.Window finding = workers.open(defending || !inReach.isEmpty() ? LONGER : Workers.USUAL);
        Instant now = service.clock().now();
        Optional<Fix> fix = keyring.isPaused() ? Optional.empty() : whereabouts.fix();
        Map<Need, CompletableFuture<Outcome<Optional<GranuleIndex>>>> granules = new HashMap<>();
        claims.forEach(claim -> granules.computeIfAbsent(
                need(claim),
                need -> finding.add(
                        lane(claim),
                        () -> requireNonNull(loaded.get(need))
                                .map(ready -> fix.flatMap(
                                        present -> ready.use(granularity -> guard.granule(granularity, present)))))));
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
                    granule.ifPresent(found -> located.add(claim));
                    updates.put(claim, update(claim, requireNonNull(intervals.get(claim)), granule, now));
                }
            }
            return updates;
        });

        // Tagging takes longer than a window's last moments, and as long wherever the user is. It fails only for
        // want of a bundle, and then no update can be made that the server would take.
        inReach.forEach(claim -> orTell(Outcome.attempt(() ->
                        Outcome.of(Providers.despiteUnloading(() -> ReachMode.update(
                                providers,
                                claim,
                                requireNonNull(intervals.get(claim)),
                                requireNonNull(cells.get(claim)),
                                now)))))
                .ifPresent(update -> updates.put(claim, update)));
        return updates;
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

    private Request.Update update(Claim claim, Instant interval, Optional<GranuleIndex> granule, Instant now) {
        Sealed sealed = seal(claim.keys(), granule, now);
        return new Request.Update(claim.group(), claim.generation(), interval, sealed.hash(), sealed.report());
    }

    private Sealed seal(IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        return orTell(Outcome.attempt(() ->
                        Outcome.of(Providers.despiteUnloading(() -> keys.terms().mode() == Mode.SEEK
                                ? HideAndSeek.update(providers, keys, granule, now)
                                : HideAndHash.update(providers, keys, granule, now)))))
                .orElseGet(Sealed::filler);
    }

    private <T> Optional<T> orTell(Outcome<T> outcome) {
        outcome.doubt()
                .ifPresent(doubt -> listeners.tell(new VicinoException(
                        VicinoException.Kind.UNSUPPORTED, "Your buddies see you as unknown. " + doubt.text())));
        return outcome.value();
    }
}
