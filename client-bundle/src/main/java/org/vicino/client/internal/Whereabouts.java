package org.vicino.client.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;

/** The user's last fix, until it expires. Ages are taken on this machine's clock, which no server can move. */
final class Whereabouts {
    private final Clock clock;
    private final Duration expiry;
    private Optional<Fix> last = Optional.empty();

    Whereabouts(Clock clock, Duration expiry) {
        this.clock = clock;
        this.expiry = expiry;
    }

    synchronized void moveTo(Fix fix) {
        if (isAhead(fix)) {
            throw VicinoException.invalid("The fix is from the future: its time is " + fix.time() + ".");
        }
        if (fix().filter(known -> known.time().isAfter(fix.time())).isEmpty()) {
            last = Optional.of(fix);
        }
    }

    synchronized Optional<Fix> fix() {
        return last.filter(fix ->
                !isAhead(fix) && Duration.between(fix.time(), clock.instant()).compareTo(expiry) <= 0);
    }

    private boolean isAhead(Fix fix) {
        return fix.time().isAfter(clock.instant().plus(ServerClock.BOUND));
    }
}
