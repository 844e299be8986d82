package org.vicino.client.core;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.client.Exposure;
import org.vicino.api.keys.Moment;
import org.vicino.api.keys.Sharing;
import org.vicino.client.core.ledger.AtServer;
import org.vicino.client.core.ledger.Ledger;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.sharing.EarlyUpdates;
import org.vicino.client.core.sharing.Outbox;
import org.vicino.client.core.sharing.Updater;
import org.vicino.client.core.time.ServerClock;

/**
 * Works out what each buddy can learn, from what is {@link AtServer} and from the updates that are to come. It runs on the
 * caller's thread, takes no lock and sends nothing. Times are the server's, until they are handed out.
 */
record Exposures(
        ServiceClient client,
        ServerClock clock,
        Sharing sharing,
        Ledger ledger,
        Schedule schedule,
        EarlyUpdates early,
        Updater updater,
        Outbox outbox) {
    /** Allows for an update to be prepared and stored. */
    private static final Duration ON_ITS_WAY = Duration.ofSeconds(3);

    /**
     * An update that has yet to be stored.
     *
     * @param gives the terms under which the buddy gets answers from it, or nothing if it will have no position
     */
    private record Coming(Instant storedBy, Instant interval, Optional<Terms> gives) {}

    Map<Address, Exposure> all() {
        Moment now = clock.moment();
        AtServer atServer = ledger.atServer();
        Map<Address, Exposure> all = new TreeMap<>();
        Map<List<?>, List<Coming>> coming = new HashMap<>();
        for (Share share : sharing.shares(now)) {
            Address buddy = share.buddy();
            if (share.state() == Share.State.ACTIVE && !atServer.passedOver().contains(share)) {
                boolean isEarly = Optional.ofNullable(atServer.grants().get(buddy))
                        .filter(access -> early.isWaiting(access.generation()))
                        .isPresent();
                all.put(
                        buddy,
                        ongoing(
                                atServer,
                                share,
                                coming.computeIfAbsent(
                                        List.of(share.terms(), isEarly), unused -> coming(share.terms(), isEarly))));
            } else {
                all.put(buddy, lapsing(atServer, buddy));
            }
        }
        atServer.granted().forEach(buddy -> all.computeIfAbsent(buddy, revoked -> lapsing(atServer, revoked)));
        return Collections.unmodifiableMap(all);
    }

    /** Whether every buddy who has the key gets answers. */
    boolean isVisible() {
        AtServer atServer = ledger.atServer();
        Instant now = clock.now();
        List<Share> active = shares().stream()
                .filter(share -> share.state() == Share.State.ACTIVE)
                .toList();
        return !active.isEmpty()
                && active.stream()
                        .allMatch(share -> stored(atServer, share.buddy(), now).isPresent());
    }

    Set<Address> undelivered() {
        AtServer atServer = ledger.atServer();
        Set<Address> undelivered = new TreeSet<>(atServer.granted());
        for (Share share : shares()) {
            if (share.state() == Share.State.ACTIVE && atServer.hasDelivered(share)) {
                undelivered.remove(share.buddy());
            } else if (share.state() == Share.State.ACTIVE
                    || (share.state() == Share.State.WAITING_FOR_KEY
                            && !atServer.passedOver().contains(share))) {
                undelivered.add(share.buddy());
            }
        }
        return Collections.unmodifiableSet(undelivered);
    }

    /** For a buddy who can open no further update. */
    private Exposure lapsing(AtServer atServer, Address buddy) {
        Interval current = clock.interval();
        Instant inherited = ledger.inheritedLapse(current.length());
        return course(Stream.of(current.end(), current.next().end(), inherited), time -> stored(atServer, buddy, time));
    }

    private Exposure ongoing(AtServer atServer, Share share, List<Coming> coming) {
        Protocol protocol = Protocol.of(share.terms());
        Coming last = coming.get(coming.size() - 1);
        Instant settled = protocol.isServed(last.interval(), intervalAt(last.storedBy()))
                ? last.storedBy()
                : intervalAt(last.interval()).end();
        Interval current = clock.interval();
        Optional<Instant> end = share.until().map(clock::endOfShare);
        Exposure planned = course(
                Stream.of(
                                coming.stream().map(Coming::storedBy),
                                Stream.of(current.end(), current.next().end(), settled),
                                end.stream())
                        .flatMap(times -> times)
                        .filter(time -> !time.isAfter(settled)),
                time -> end.filter(time::isBefore).equals(end)
                        ? coming.stream()
                                .filter(update -> !update.storedBy().isAfter(time)
                                        && protocol.isServed(update.interval(), intervalAt(time)))
                                .max(Comparator.comparing(Coming::interval))
                                .map(Coming::gives)
                                .orElseGet(() -> stored(atServer, share.buddy(), time))
                        : Optional.empty());
        if (planned.now().isEmpty() || planned.from().isEmpty() || !isStalled()) {
            return planned;
        }
        // With no update getting through, all that is sure is that the old ones lapse.
        return new Exposure(
                planned.now(),
                planned.next(),
                Stream.concat(planned.from().stream(), lapsing(atServer, share.buddy()).from().stream())
                        .max(Comparator.naturalOrder()));
    }

    /** Ends with the update of the next slot. */
    private List<Coming> coming(Terms terms, boolean isEarly) {

        List<Coming> coming = new ArrayList<>();
        updater.underway().stream()
                .filter(update -> update.terms().equals(terms))
                .forEach(update -> coming.add(new Coming(
                        storedBy(clock.now()),
                        update.interval(),
                        Optional.of(terms).filter(any -> update.located().getAsBoolean()))));
        early.due().filter(due -> isEarly).map(clock::fromLocal).ifPresent(due -> {
            Interval passed = intervalAt(early.slots().lastDone());
            coming.add(expected(terms, due, passed.previous(), true));
            coming.add(expected(terms, due, passed, true));
        });
        Instant slot = schedule.nextSlot();
        coming.add(expected(terms, slot, intervalAt(slot), false));
        return coming;
    }

    private Coming expected(Terms terms, Instant due, Interval interval, boolean isEarly) {
        Instant time = Collections.max(List.of(due, clock.now()));
        return new Coming(
                storedBy(time),
                interval.start(),
                Optional.of(terms)
                        .filter(any ->
                                updater.expectsPosition(terms, time, isEarly).getAsBoolean()));
    }

    /** The allowance stops at the interval's end, or a slot in its last seconds would seem to leave a gap. */
    private Instant storedBy(Instant sent) {
        return Collections.min(List.of(sent.plus(ON_ITS_WAY), intervalAt(sent).end()));
    }

    /** Follows what a buddy gets from now on, through the times at which that may change. */
    private Exposure course(Stream<Instant> times, Function<Instant, Optional<Terms>> gets) {
        Instant start = clock.now();
        Optional<Terms> now = gets.apply(start);
        Exposure last = new Exposure(now, now, Optional.empty());
        Optional<Exposure> between = Optional.empty();
        for (Instant time : times.filter(start::isBefore).sorted().toList()) {
            Optional<Terms> then = gets.apply(time);
            if (!then.equals(last.next())) {
                last = new Exposure(now, then, Optional.of(clock.toLocal(time)));
                if (between.isEmpty() && then.isPresent() && !then.equals(now)) {
                    between = Optional.of(last);
                }
            }
        }
        return last.next().equals(now) ? between.orElseGet(() -> new Exposure(now, now, Optional.empty())) : last;
    }

    private Optional<Terms> stored(AtServer atServer, Address buddy, Instant time) {
        Interval interval = intervalAt(time);
        return atServer.answer(buddy, interval, time.isBefore(ledger.inheritedLapse(interval.length())));
    }

    private boolean isStalled() {
        return updater.failure().isPresent() || outbox.isInOutage() || !client.isReady();
    }

    private Interval intervalAt(Instant time) {
        return Interval.containing(time, clock.interval().length());
    }

    private List<Share> shares() {
        return sharing.shares(clock.moment());
    }
}
