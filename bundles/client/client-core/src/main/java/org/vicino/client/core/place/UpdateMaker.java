package org.vicino.client.core.place;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Terms;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.Notes;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.modes.Update;
import org.vicino.client.core.modes.Updating;
import org.vicino.client.core.wall.Budget;
import org.vicino.client.core.wall.Granularities;
import org.vicino.client.core.wall.Granularities.Loaded;
import org.vicino.client.core.wall.Granularities.Need;
import org.vicino.client.core.wall.Listeners;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.Workers;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/**
 * Makes the user's updates: fix, granule, sealed update. The granule is found in a window. Whatever is missing or late,
 * something of one length comes out. One thread at a time makes updates; any may ask what is expected, without a lock.
 */
public final class UpdateMaker {
    private final Providers providers;
    private final Workers workers;
    private final Whereabouts whereabouts;
    private final Listeners listeners;
    private final Granularities granularities;
    private final VelocityGuard guard;
    private final boolean defending;
    private final Executor tidying;

    /** The granularities of the last updates, or why those could have no position wherever the user was. */
    private final Map<Terms, Outcome<Loaded>> lastUsed = new ConcurrentHashMap<>();

    /**
     * When updates are sent, by this machine's own clock.
     *
     * @param interval the length of the service's intervals
     */
    public record Occasion(Instant time, Duration interval, boolean early, boolean paused) {}

    /** The granularities that some updates need. */
    public static final class Ready {
        private final Map<Claim, Instant> intervals;
        private final Map<Need, Outcome<Loaded>> loaded;

        private Ready(Map<Claim, Instant> intervals, Map<Need, Outcome<Loaded>> loaded) {
            this.intervals = intervals;
            this.loaded = loaded;
        }

        private Map<String, Outcome<Loaded>> bySpec(Terms terms) {
            return needs(terms)
                    .distinct()
                    .collect(Collectors.toMap(
                            need -> need.terms().granularity(), need -> requireNonNull(loaded.get(need))));
        }
    }

    /**
     * An update that is ready to go out.
     *
     * @param request absent if nothing can be made that the server would take
     * @param located whether it has a position. That depends on the place, so the code that sends never asks.
     */
    public record Made(Optional<Request<Reply.Stored>> request, BooleanSupplier located) {}

    public UpdateMaker(
            Providers providers,
            Workers workers,
            Whereabouts whereabouts,
            Listeners listeners,
            Notes notes,
            Options options) {
        this.providers = providers;
        this.workers = workers;
        this.whereabouts = whereabouts;
        this.listeners = listeners;
        this.granularities = new Granularities(providers, workers, Budget.accepted(), "load own");
        this.guard = new VelocityGuard(notes, options.maxSpeed(), options.fixExpiry());
        this.defending = options.maxSpeed().isPresent();
        this.tidying = listeners.guardedQueue(workers);
    }

    /** Forgets all that other terms needed, and takes the maps of these. Each is owned by its spec. */
    public void keepOnly(Set<Terms> terms, Map<Granularities.OwnedMap, Bytes> maps) {
        Set<String> specs = terms.stream().map(Terms::granularity).collect(Collectors.toSet());
        lastUsed.keySet().retainAll(terms);
        granularities.keepOnly(specs, maps);
        tidying.execute(() -> guard.keepOnly(specs));
    }

    /**
     * The first step, which takes a window if a granularity is new.
     *
     * @param intervals the start of the interval of each claim
     */
    public Ready load(Map<Claim, Instant> intervals, Interval current) {
        List<Terms> terms =
                intervals.keySet().stream().map(claim -> claim.keys().terms()).toList();
        Map<Need, Outcome<Loaded>> loaded =
                granularities.load(terms.stream().flatMap(UpdateMaker::needs).toList(), current, true);
        terms.forEach(each -> lastUsed.put(each, requireNonNull(loaded.get(need(each, each.granularity())))));
        // If an algorithm is being swapped, the wait for it is here and not in the window's last moments.
        providers.awaitSwaps();
        return new Ready(intervals, loaded);
    }

    /**
     * The second step, which always takes one.
     *
     * @param now the time that the reports state
     */
    public Map<Claim, Made> make(Ready ready, Occasion occasion, Instant now) {
        // The velocity defence writes to disk before it gives a granule away.
        Workers.Window window = workers.open(ready.intervals.keySet().stream()
                .map(claim -> protocol(claim).timeToUpdate())
                .reduce(
                        defending ? Workers.LONGER : Workers.USUAL,
                        (one, other) -> Collections.max(List.of(one, other))));
        Optional<Fix> fix = fix(occasion);
        VelocityGuard.Turn turn = turn(occasion);
        Map<String, CompletableFuture<Outcome<Optional<GranuleIndex>>>> granules = new HashMap<>();
        Map<Claim, Updating> all = new LinkedHashMap<>();
        Map<Claim, Supplier<Update>> drafts = new LinkedHashMap<>();
        ready.intervals.forEach((claim, interval) -> {
            Map<String, Outcome<Loaded>> loaded = ready.bySpec(claim.keys().terms());
            String spec = claim.keys().terms().granularity();
            // A lane runs its work in order, so the granule is there before a protocol goes on with it.
            String lane = "own granule " + spec;
            CompletableFuture<Outcome<Optional<GranuleIndex>>> granule = granules.computeIfAbsent(
                    spec,
                    unused -> window.add(
                            lane,
                            () -> requireNonNull(loaded.get(spec))
                                    .map(own -> fix.flatMap(present ->
                                            own.use(granularity -> guard.granule(granularity, present, turn))))));
            Updating updating = new Updating(providers, claim, interval, now, loaded, window, lane, granule);
            all.put(claim, updating);
            drafts.put(claim, protocol(claim).update(updating));
        });
        Map<Claim, Update> updates = window.close(() -> {
            Map<Claim, Update> picked = Workers.pickUp(drafts);
            picked.values().forEach(update -> update.located().doubt().ifPresent(this::tell));
            return picked;
        });
        Map<Claim, Made> made = new LinkedHashMap<>();
        updates.forEach((claim, update) -> made.put(claim, finish(requireNonNull(all.get(claim)), update)));
        return made;
    }

    private Made finish(Updating updating, Update update) {
        Outcome<Request<Reply.Stored>> request = update.request().get();
        request.doubt().ifPresent(why -> {
            lastUsed.put(updating.claim().keys().terms(), new Outcome.Unknown<>(why));
            tell(why);
        });
        return new Made(
                request.value().or(() -> protocol(updating.claim()).filler(updating)),
                () -> request.then(any -> update.located()).value().orElse(false));
    }

    /** Notes the present fix. What it returns says whether an update would have a position, and runs geometry for that. */
    public BooleanSupplier expectsPosition(Terms terms, Occasion occasion) {
        Optional<Fix> fix = fix(occasion);
        VelocityGuard.Turn turn = turn(occasion);
        return () -> fix.filter(present -> wouldLocate(terms, present, turn)).isPresent();
    }

    private boolean wouldLocate(Terms terms, Fix fix, VelocityGuard.Turn turn) {
        Outcome<Loaded> used = lastUsed.get(terms);
        if (used == null) {
            return !guard.bars(terms.granularity(), turn);
        }
        return Outcome.attempt(() -> used.map(own -> own.use(granularity -> guard.foresee(granularity, fix, turn)
                        .filter(granule -> Protocol.of(terms).locates(granularity, granule))
                        .isPresent())))
                .value()
                .orElse(false);
    }

    private Optional<Fix> fix(Occasion occasion) {
        return occasion.paused() ? Optional.empty() : whereabouts.fixAt(occasion.time());
    }

    private VelocityGuard.Turn turn(Occasion occasion) {
        return guard.turn(occasion.time(), occasion.early(), occasion.interval());
    }

    private void tell(Doubt why) {
        listeners.tell(Providers.unsupported("Your buddies see you as unknown. " + why.text()));
    }

    private static Stream<Need> needs(Terms terms) {
        return Stream.concat(Stream.of(terms.granularity()), Protocol.of(terms).gridsToUpdate(terms).stream())
                .map(spec -> need(terms, spec));
    }

    private static Need need(Terms owner, String spec) {
        return new Need(owner.granularity(), Terms.seek(spec), 0);
    }

    private static Protocol protocol(Claim claim) {
        return Protocol.of(claim.keys().terms());
    }
}
