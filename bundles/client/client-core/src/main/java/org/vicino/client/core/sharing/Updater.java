package org.vicino.client.core.sharing;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.Moment;
import org.vicino.api.keys.Sharing;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.ledger.AtServer;
import org.vicino.client.core.ledger.Ledger;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.place.UpdateMaker;
import org.vicino.client.core.service.Outage;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Granularities;
import org.vicino.wire.Reply;

/** Sends one update for each group, and notes what became of it. It never learns what is in one. */
public final class Updater {
    private final ServiceClient client;
    private final ServerClock clock;
    private final Outage outage;
    private final Sharing sharing;
    private final Outbox outbox;
    private final Ledger ledger;
    private final Pause pause;
    private final UpdateMaker maker;

    /** By the number of the group. */
    private volatile Map<Integer, VicinoException> refusals = Map.of();

    private volatile Optional<VicinoException> unsent = Optional.empty();
    private volatile List<Underway> underway = List.of();

    /** An update that is being made or sent, and whether it is expected to have a position. */
    public record Underway(Terms terms, Instant interval, BooleanSupplier located) {}

    public Updater(Service service, Sharing sharing, Outbox outbox, Ledger ledger, Pause pause, UpdateMaker maker) {
        this.client = service.client();
        this.clock = service.clock();
        this.outage = service.outage();
        this.sharing = sharing;
        this.outbox = outbox;
        this.ledger = ledger;
        this.pause = pause;
        this.maker = maker;
    }

    /** Returns whether the server holds just the grants that it should. */
    public synchronized boolean send(Interval interval) {
        Moment now = new Moment(clock.moment().time(), interval);
        Map<Claim, Instant> claims = new LinkedHashMap<>();
        sharing.claim(now).forEach(claim -> claims.put(claim, interval.start()));
        return send(claims, now, false);
    }

    /** The same for the generations that were {@linkplain EarlyUpdates started early}. */
    public synchronized boolean sendEarly() {
        Moment now = clock.moment();
        return send(sharing.claimEarly(now), now, true);
    }

    /** Why the server did not take the last update of some group. */
    public Optional<VicinoException> failure() {
        return unsent.or(() -> refusals.values().stream().findFirst());
    }

    /** For a failure that kept all of a turn's updates from being sent. */
    public void couldNotSend(VicinoException why) {
        unsent = Optional.of(why);
    }

    public List<Underway> underway() {
        return underway;
    }

    /** As {@link UpdateMaker#expectsPosition}, for an update at that time by the server's clock. It takes no lock. */
    public BooleanSupplier expectsPosition(Terms terms, Instant time, boolean early) {
        return maker.expectsPosition(terms, occasion(time, early));
    }

    private UpdateMaker.Occasion occasion(Instant time, boolean early) {
        Instant local = clock.toLocal(time);
        return new UpdateMaker.Occasion(local, clock.interval().length(), early, pause.holdsAt(local));
    }

    private boolean send(Map<Claim, Instant> claims, Moment now, boolean early) {
        Set<Terms> terms = sharing.shares(now).stream().map(Share::terms).collect(Collectors.toSet());
        Map<Granularities.OwnedMap, Bytes> maps = new HashMap<>();
        terms.forEach(each -> each.mapHash()
                .ifPresent(hash -> sharing.map(hash)
                        .ifPresent(map -> maps.put(new Granularities.OwnedMap(each.granularity(), hash), map))));
        maker.keepOnly(terms, maps);
        if (claims.isEmpty()) {
            return true;
        }
        ledger.willUpdate(now.interval());
        try {
            markUnderway(claims, early);
            UpdateMaker.Ready ready = maker.load(claims, now.interval());
            // Loading can take seconds, in which the user may have paused or resumed.
            markUnderway(claims, early);
            Instant time = clock.now();
            Map<Claim, UpdateMaker.Made> updates = maker.make(ready, occasion(time, early), time);
            outage.watch(() -> outbox.deliverAheadOf(claims.keySet()));
            return store(claims, updates, early);
        } finally {
            underway = List.of();
        }
    }

    private void markUnderway(Map<Claim, Instant> claims, boolean early) {
        List<Underway> all = new ArrayList<>();
        claims.forEach((claim, interval) -> {
            Terms terms = claim.keys().terms();
            all.add(new Underway(terms, interval, expectsPosition(terms, clock.now(), early)));
        });
        underway = all;
    }

    private boolean store(Map<Claim, Instant> claims, Map<Claim, UpdateMaker.Made> updates, boolean early) {
        Map<Integer, VicinoException> refused = new TreeMap<>(early ? refusals : Map.of());
        claims.keySet().forEach(claim -> refused.remove(claim.group()));
        List<VicinoException> failures = new ArrayList<>();
        boolean inOrder = true;
        for (Claim claim : claims.keySet()) {
            Instant interval = requireNonNull(claims.get(claim));
            UpdateMaker.Made update = requireNonNull(updates.get(claim));
            if (update.request().isEmpty()) {
                refused.put(
                        claim.group(),
                        Providers.unsupported("No update can be made: one of its algorithms is not installed."));
            } else if (!outbox.early().replaces(claim)) {
                try {
                    inOrder &= store(claim, interval, update).grants() == claim.grants();
                } catch (VicinoException e) {
                    inOrder = false;
                    // An early update whose interval has lapsed meanwhile is not missed.
                    if (!interval.isBefore(clock.interval().previous().start())) {
                        failures.add(e);
                        refused.put(
                                claim.group(),
                                clock.fault().filter(any -> !e.isOutage()).orElse(e));
                    }
                }
            }
        }
        refusals = refused;
        unsent = Optional.empty();
        failures.forEach(outage::tell);
        return inOrder;
    }

    private Reply.Stored store(Claim claim, Instant interval, UpdateMaker.Made update) {
        Terms terms = claim.keys().terms();
        AtServer.Fate fate = AtServer.Fate.REFUSED;
        Reply.Stored stored;
        try {
            client.ensureReady();
            Protocol.of(terms).requirement(terms).ifPresent(client::checkSupports);
            fate = AtServer.Fate.UNANSWERED;
            stored = client.call(update.request().orElseThrow());
            fate = AtServer.Fate.STORED;
        } catch (VicinoException e) {
            fate = e.kind() == VicinoException.Kind.UNREACHABLE ? fate : AtServer.Fate.REFUSED;
            throw e;
        } finally {
            AtServer.Sent sent =
                    new AtServer.Sent(claim.group(), claim.generation(), terms, interval, fate, update.located());
            ledger.note(known -> known.sent(sent, clock.interval()));
        }
        if (outbox.early().replaces(claim)) {
            // The user shared while it was on its way.
            outbox.early().retract(claim.group());
        }
        return stored;
    }
}
