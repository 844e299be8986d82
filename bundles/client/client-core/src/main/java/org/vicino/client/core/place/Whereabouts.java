package org.vicino.client.core.place;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.client.core.time.ServerClock;

/**
 * The user's last fix, until it expires. Ages are taken on this machine's clock, which no server can move.
 * Reading takes no lock, so a user who moves holds up nothing that is sent.
 */
public final class Whereabouts {
    private final Clock clock;
    private final Duration expiry;
    private volatile Query query;
    private volatile Optional<Fix> last = Optional.empty();

    public Whereabouts(Options options) {
        this.clock = options.clock();
        this.expiry = options.fixExpiry();
        this.query = options.query();
    }

    /** The session's query, which decides how accurate a fix must be. */
    public Query query() {
        return query;
    }

    public void setQuery(Query query) {
        this.query = query;
    }

    public synchronized void moveTo(Fix fix) {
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

    public Optional<Fix> fix() {
        return fixAt(clock.instant());
    }

    /** The present fix, unless it will have expired by then. */
    Optional<Fix> fixAt(Instant time) {
        return last.filter(
                fix -> !isAhead(fix) && Duration.between(fix.time(), time).compareTo(expiry) <= 0);
    }

    public Optional<Instant> expiry() {
        return fix().map(fix -> fix.time().plus(expiry));
    }

    private boolean isAhead(Fix fix) {
        return fix.time().isAfter(clock.instant().plus(ServerClock.BOUND));
    }
}
