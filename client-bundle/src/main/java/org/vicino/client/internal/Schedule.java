package org.vicino.client.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;

/** Decides when updates, requests and repairs happen. It looks at the clock, and never at the position. */
final class Schedule implements AutoCloseable {
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(15);

    private final Service service;
    private final ServerClock clock;
    private final Updater updater;
    private final Outbox outbox;
    private final Runnable request;
    private final Problems problems;
    private final Beat updates;
    private final Beat requests;
    private final List<Ticker> tickers = new CopyOnWriteArrayList<>();
    private volatile Instant lastRepair = Instant.EPOCH;

    Schedule(Service service, Options options, Updater updater, Outbox outbox, Runnable request, Problems problems) {
        this.service = service;
        this.clock = service.clock();
        this.updater = updater;
        this.outbox = outbox;
        this.request = request;
        this.problems = problems;
        double phase = service.keyring().phase();
        this.updates = Beat.forUpdates(phase, this::length, clock.now());
        this.requests = Beat.forRequests(phase, () -> options.requestPeriod().orElseGet(this::length), clock.now());
    }

    /** Updates have a thread of their own, so that nothing slow, such as a listener, can move them. */
    void start() {
        tickers.add(new Ticker("vicino-updates", this::update, () -> until(updates)));
        tickers.add(new Ticker("vicino-requests", this::repairAndAsk, () -> until(requests)));
    }

    Instant nextDue() {
        Instant now = clock.now();
        return clock.toLocal(Collections.min(List.of(updates.next(now), requests.next(now))));
    }

    void runDue() {
        update();
        repairAndAsk();
    }

    @Override
    public void close() {
        tickers.forEach(Ticker::close);
    }

    private void update() {
        updates.take(clock.now())
                .ifPresent(due -> problems.guard(() -> {
                    service.ensureReady();
                    // An update that is late, after a sleep or an outage, is dropped: there is no backlog.
                    if (Duration.between(due, clock.now()).compareTo(allowedDelay()) <= 0) {
                        send(Interval.containing(due, length()));
                    }
                }));
    }

    private void send(Interval interval) {
        boolean inOrder = updater.send(interval);
        clock.fault().ifPresent(fault -> problems.accept(new VicinoException(VicinoException.Kind.CLOCK, fault)));
        if (!inOrder || outbox.hasWorkLeft()) {
            outbox.markStale();
            lastRepair = Instant.EPOCH;
        }
    }

    private void repairAndAsk() {
        Instant now = clock.now();
        if ((outbox.isStale() || !service.isReady())
                && Duration.between(lastRepair, now).abs().compareTo(allowedDelay()) >= 0) {
            lastRepair = now;
            problems.guard(() -> {
                service.ensureReady();
                service.refresh();
                outbox.deliver();
            });
        }
        requests.take(clock.now()).ifPresent(due -> problems.guard(request));
    }

    private Duration allowedDelay() {
        return Collections.min(List.of(LONGEST_DELAY, length().dividedBy(3)));
    }

    private Duration until(Beat beat) {
        Instant now = clock.now();
        return Duration.between(now, beat.next(now));
    }

    private Duration length() {
        return clock.interval().length();
    }
}
