package org.vicino.location.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;

/** Makes fixes of a live source's points, and never makes one look fresher than it is. */
final class LiveFixes implements Consumer<TrackPoint> {
    private static final Duration STALE = Duration.ofMinutes(10);

    private final FeedThread feed;
    private final Clock clock;
    private Optional<Instant> lastTime = Optional.empty();
    private Optional<Position> lastPosition = Optional.empty();

    LiveFixes(FeedThread feed, Clock clock) {
        this.feed = feed;
        this.clock = clock;
    }

    @Override
    public void accept(TrackPoint point) {
        if (point.time().isEmpty()) {
            untimed(point);
        } else if (!point.time().equals(lastTime)) {
            lastTime = point.time();
            Instant time = point.time().get();
            if (time.isBefore(clock.instant().minus(STALE))) {
                feed.once(
                        "A fix is old",
                        "It is from " + time
                                + " and expires by that time. If it is new, check the receiver's date and this machine's clock.");
            }
            feed.deliver(new Fix(point.position(), time, point.accuracy()));
        }
    }

    /** Where a source never states a time, only a change of position shows that it is alive. */
    private void untimed(TrackPoint point) {
        if (lastTime.isEmpty()
                && lastPosition.filter(last -> !last.equals(point.position())).isPresent()) {
            feed.once(
                    "The source states no times",
                    "A position counts from when it arrives, and only if it has changed.");
            feed.deliver(new Fix(point.position(), clock.instant(), point.accuracy()));
        }
        lastPosition = Optional.of(point.position());
    }
}
