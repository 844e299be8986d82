package org.vicino.client.core;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.client.core.asking.FollowUps;
import org.vicino.client.core.host.Recurring;
import org.vicino.client.core.service.Outage;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.sharing.EarlyUpdates;
import org.vicino.client.core.sharing.Outbox;
import org.vicino.client.core.sharing.TimedShares;
import org.vicino.client.core.sharing.Updater;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.time.Slots;
import org.vicino.client.core.wall.Listeners;

/** Decides when updates, requests and repairs happen. It looks at the clock, and never at the position. */
final class Schedule {
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(15);

    private final ServiceClient client;
    private final ServerClock clock;

    private final Updater updater;
    private final Outbox outbox;
    private final Requests work;
    private final Listeners listeners;
    private final Outage outage;
    private final Slots updates;
    private final Slots requests;
    private final EarlyUpdates early;
    private final FollowUps followUps;
    private final TimedShares timed;
    private final boolean wakesToRepair;
    private volatile Instant lastRepair = Instant.EPOCH;

    /** The three kinds of work on the side of the requests. */
    record Requests(Runnable askAll, Runnable list, Consumer<Set<Address>> askAbout) {}

    Schedule(
            Service service,
            double phase,
            Options options,
            Updater updater,
            Outbox outbox,
            FollowUps followUps,
            TimedShares timed,
            Requests work,
            Listeners listeners,
            boolean wakesToRepair) {
        this.client = service.client();
        this.clock = service.clock();

        this.updater = updater;
        this.outbox = outbox;
        this.work = work;
        this.listeners = listeners;
        this.outage = service.outage();
        this.early = outbox.early();
        this.followUps = followUps;
        this.timed = timed;
        this.wakesToRepair = wakesToRepair;
        this.updates = early.slots();
        this.requests = Slots.forRequests(phase, () -> options.requestPeriod().orElseGet(this::length), clock.now());
    }

    /** The updates, and then the requests and repairs. */
    List<Recurring> parts() {
        return List.of(
                new Part(this::nextUpdate, this::update),
                new Part(
                        () -> earliest(nextRequest(), Stream.of(followUps.nextList(), nextRepair(), timed.due())),
                        this::repairAndAsk));
    }

    Instant nextUpdate() {
        return earliest(clock.toLocal(updates.next(clock.now())), Stream.of(early.due()));
    }

    /** The next slot for which an update will be sent, by the server's clock. */
    Instant nextSlot() {
        return updates.nextInTime(clock.now(), allowedDelay());
    }

    Instant nextRequest() {
        return earliest(clock.toLocal(requests.next(clock.now())), Stream.of(followUps.nextRequest()));
    }

    private record Part(Supplier<Instant> due, Runnable work) implements Recurring {
        @Override
        public Instant nextDue() {
            return due.get();
        }

        @Override
        public void runDue() {
            work.run();
        }
    }

    private Instant earliest(Instant slot, Stream<Optional<Instant>> others) {
        Instant first = others.flatMap(Optional::stream)
                .filter(slot::isAfter)
                .min(Comparator.naturalOrder())
                .orElse(slot);
        return first.equals(slot) ? slot : Collections.max(List.of(first, clock.local()));
    }

    private void update() {
        Instant now = clock.now();
        updates.take(now)
                .ifPresent(due -> sending(() -> {
                    client.ensureReady();
                    // An update that is late, after a sleep or an outage, is dropped: there is no backlog.
                    if (Duration.between(due, clock.now()).compareTo(allowedDelay()) <= 0) {
                        afterUpdates(updater.send(Interval.containing(due, length())));
                    }
                }));
        updates.finish(now);
        if (early.take()) {
            sending(() -> afterUpdates(updater.sendEarly()));
        }
    }

    private void sending(Runnable work) {
        outage.watch(() -> {
            try {
                work.run();
            } catch (VicinoException e) {
                updater.couldNotSend(e);
                throw e;
            }
        });
    }

    private void afterUpdates(boolean inOrder) {
        clock.fault().ifPresent(listeners::tell);
        if (!inOrder || outbox.hasWorkLeft()) {
            outbox.markStale();
            lastRepair = Instant.EPOCH;
        }
    }

    private boolean needsRepair() {
        return outbox.isStale() || !client.isReady() || outage.isOngoing();
    }

    private Optional<Instant> nextRepair() {
        return Optional.of(clock.toLocal(lastRepair.plus(allowedDelay())))
                .filter(time -> wakesToRepair && needsRepair());
    }

    private void repairAndAsk() {
        if (timed.take()) {
            outage.watch(outbox::withdrawEnded);
        }
        Instant now = clock.now();
        if (needsRepair() && Duration.between(lastRepair, now).abs().compareTo(allowedDelay()) >= 0) {
            lastRepair = now;
            outage.watch(() -> {
                client.refresh();
                outbox.deliver();
            });
        }
        if (followUps.takeList()) {
            outage.watch(work.list());
        }
        requests.take(clock.now()).ifPresent(due -> outage.watch(work.askAll()));
        Set<Address> changed = followUps.takeSharers();
        if (!changed.isEmpty()) {
            outage.watch(() -> work.askAbout().accept(changed));
        }
    }

    private Duration allowedDelay() {
        return Collections.min(List.of(LONGEST_DELAY, length().dividedBy(3)));
    }

    private Duration length() {
        return clock.interval().length();
    }
}
