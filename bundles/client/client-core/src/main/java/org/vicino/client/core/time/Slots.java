package org.vicino.client.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.vicino.api.Interval;

/** A time in each period, at a fixed offset. Each is taken at most once, and those that were missed are not made up. */
public final class Slots {
    /** Further than a server can move the clock: only a corrected clock of our own goes back this far. */
    private static final Duration CLOCK_FAULT = ServerClock.BOUND.multipliedBy(3);

    private final Supplier<Duration> period;
    private final ToLongFunction<Duration> offsetSeconds;
    private volatile Instant taken;
    private volatile Instant finished;

    private Slots(Supplier<Duration> period, ToLongFunction<Duration> offsetSeconds, Instant start) {
        this.period = period;
        this.offsetSeconds = offsetSeconds;
        this.taken = start;
        this.finished = start;
    }

    /** Never in an interval's first second, so that a clock that runs a little ahead does not send too early. */
    public static Slots forUpdates(double phase, Supplier<Duration> interval, Instant start) {
        return new Slots(interval, length -> 1 + (long) (phase * (length.toSeconds() - 1)), start);
    }

    /** Apart from the updates, and clear of the period's end, so that a request is over within its interval. */
    public static Slots forRequests(double phase, Supplier<Duration> period, Instant start) {
        return new Slots(period, length -> 1 + (long) ((phase + 0.5) % 1 * 0.9 * (length.toSeconds() - 1)), start);
    }

    /** The slot that has come since the last one taken, if any. */
    public synchronized Optional<Instant> take(Instant now) {
        Optional<Instant> due = due(now);
        due.ifPresent(time -> taken = time);
        return due;
    }

    /** All that was taken by then has been sent, or dropped. */
    public void finish(Instant now) {
        finished = now;
    }

    /** The last slot that is sure to cause no more work. */
    public Instant lastDone() {
        return latest(finished);
    }

    /** The next slot that will be taken at most that long after its time. */
    public Instant nextInTime(Instant now, Duration allowedDelay) {
        return due(now).filter(slot -> !slot.plus(allowedDelay).isBefore(now))
                .orElseGet(() -> latest(now).plus(period.get()));
    }

    /** When there is next a slot to take: never in the past. It takes no lock. */
    public Instant next(Instant now) {
        return due(now).isPresent() ? now : latest(now).plus(period.get());
    }

    private Optional<Instant> due(Instant now) {
        return Optional.of(latest(now))
                .filter(time -> time.isAfter(taken)
                        || taken.isAfter(now.plus(CLOCK_FAULT).plus(period.get())));
    }

    private Instant latest(Instant now) {
        Duration length = period.get();
        Instant time = Interval.containing(now, length).start().plusSeconds(offsetSeconds.applyAsLong(length));
        return time.isAfter(now) ? time.minus(length) : time;
    }
}
