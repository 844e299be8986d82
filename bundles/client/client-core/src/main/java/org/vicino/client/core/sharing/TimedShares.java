package org.vicino.client.core.sharing;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.vicino.api.keys.Sharing;
import org.vicino.client.core.time.ServerClock;

/** Knows when the next timed share ends, so that its grant is withdrawn then and not with the next update. */
public final class TimedShares {
    private final Sharing sharing;
    private final ServerClock clock;
    private final Runnable dueSooner;
    private volatile Optional<Instant> nextEnd;

    public TimedShares(Sharing sharing, ServerClock clock, Runnable dueSooner) {
        this.sharing = sharing;
        this.clock = clock;
        this.dueSooner = dueSooner;
        this.nextEnd = firstEnd();
    }

    /** For when the shares have changed, and are about to be delivered. */
    public synchronized void plan() {
        nextEnd = firstEnd();
        nextEnd.ifPresent(end -> dueSooner.run());
    }

    /** By this machine's own clock. */
    public Optional<Instant> due() {
        return nextEnd.map(clock::endOfShare).map(clock::toLocal);
    }

    /** Whether one has ended since this was last asked. */
    public synchronized boolean take() {
        boolean ended =
                nextEnd.filter(end -> !end.isAfter(clock.moment().time())).isPresent();
        if (ended) {
            nextEnd = firstEnd();
        }
        return ended;
    }

    private Optional<Instant> firstEnd() {
        return sharing.shares(clock.moment()).stream()
                .flatMap(share -> share.until().stream())
                .min(Comparator.naturalOrder());
    }
}
