package org.vicino.client.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;

/** The user's last fix, until it expires. Ages are taken on this machine's clock, which no server can move. */
final class Whereabouts {
    private final Clock clock;
    private final Duration expiry;
    private Query query;
    private Optional<Fix> last = Optional.empty();

    Whereabouts(Options options) {
        this.clock = options.clock();
        this.expiry = options.fixExpiry();
        this.query = options.query();
    }

    /** The session's query, which decides how accurate a fix must be. */
    synchronized Query query() {
        return query;
    }

    synchronized void setQuery(Query query) {
        this.query = query;
    }

    synchronized void moveTo(Fix fix) {
        if (isAhead(fix)) {
            throw VicinoException.invalid("The fix is from the future: its time is " + fix.time() + ".");
        }
        if (!query.tolerates(fix)) {
            throw VicinoException.invalid("A fix was set aside: it is only accurate to "
                    + Math.round(fix.accuracy().orElse(0)) + " m, and your threshold is "
                    + Math.round(query.threshold()) + " m.");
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
