package org.vicino.client.core.time;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Moment;
import org.vicino.wire.Response;

/** This machine's clock, corrected by the server's timestamps as long as they stay within {@link #BOUND} of it. */
public final class ServerClock {
    /** The most that a server can move the client's time, either way. */
    public static final Duration BOUND = Duration.ofMinutes(5);

    private final Clock local;
    private volatile Reading reading = new Reading(Duration.ZERO, Duration.ofMinutes(4), Optional.empty());

    public ServerClock(Clock local) {
        this.local = local;
    }

    public void follow(Response response) {
        Duration ahead = Duration.between(local.instant(), response.now());
        reading = ahead.abs().compareTo(BOUND) <= 0
                ? new Reading(ahead, response.intervalLength(), Optional.empty())
                : new Reading(
                        Duration.ZERO,
                        response.intervalLength(),
                        Optional.of("The server's clock is " + (ahead.isNegative() ? "behind" : "ahead of")
                                + " this machine's by " + ahead.abs().toMinutes() + " minutes, and Vicino allows "
                                + BOUND.toMinutes() + ". Correct whichever is wrong."));
    }

    public Instant now() {
        return local.instant().plus(reading.offset());
    }

    /** This machine's own time, which no server can move. */
    public Instant local() {
        return local.instant();
    }

    public Instant toLocal(Instant time) {
        return time.minus(reading.offset());
    }

    public Instant fromLocal(Instant time) {
        return time.plus(reading.offset());
    }

    /** The time at which the {@link #moment} comes to that end. */
    public Instant endOfShare(Instant end) {
        return Collections.min(List.of(end, fromLocal(end)));
    }

    public Interval interval() {
        return Interval.containing(now(), reading.length());
    }

    /** The present for keys. It takes the later of the two clocks, so that a server cannot prolong a timed share. */
    public Moment moment() {
        return new Moment(Collections.max(List.of(local.instant(), now())), interval());
    }

    /** Says what is wrong, if the server's last timestamp was out of bounds. */
    public Optional<VicinoException> fault() {
        return reading.fault().map(why -> new VicinoException(VicinoException.Kind.CLOCK, why));
    }

    private record Reading(Duration offset, Duration length, Optional<String> fault) {}
}
