package org.vicino.location.internal;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Feed;
import org.vicino.api.location.ReadOptions;
import org.vicino.api.location.TrackPoint;

/** Plays a recorded track at its own pace, as if it began now. */
final class Playback {
    /** The step to a point that has no time, or none later than the point before. */
    private static final Duration STEP = Duration.ofSeconds(1);

    /** The clock may be one that jumps, so it is looked at this often. */
    private static final Duration GLANCE = Duration.ofMillis(100);

    private Optional<Instant> last = Optional.empty();
    private Duration elapsed = Duration.ZERO;
    private long count;
    private long paced;

    private Playback() {}

    /** Reads the file through once before it starts, so that a fault in it is an error now and not hours later. */
    static Feed play(Path file, ReadOptions options, FeedThread feed, Clock clock) {
        Playback trial = new Playback();
        List<String> notes = Tracks.read(file, options, trial::advance);
        Instant start = clock.instant();
        return feed.start(() -> {
            notes.forEach(feed::relay);
            feed.note(trial.summary() + " To follow a growing log with its true times, use tail:" + file + ".");
            Playback playback = new Playback();
            Tracks.read(file, options, point -> {
                playback.advance(point);
                Instant due = start.plus(playback.elapsed);
                for (Duration left = Duration.between(clock.instant(), due);
                        left.compareTo(Duration.ZERO) > 0;
                        left = Duration.between(clock.instant(), due)) {
                    feed.pause(left.compareTo(GLANCE) < 0 ? left : GLANCE);
                }
                feed.deliver(new Fix(point.position(), due, point.accuracy()));
            });
            feed.note("The track has ended, so its last fix will expire.");
        });
    }

    private void advance(TrackPoint point) {
        if (count++ > 0) {
            Optional<Duration> gap = last.flatMap(
                    before -> point.time().filter(before::isBefore).map(time -> Duration.between(before, time)));
            paced += gap.isEmpty() ? 1 : 0;
            elapsed = elapsed.plus(gap.orElse(STEP));
        }
        last = point.time().or(() -> last.map(time -> time.plus(STEP)));
    }

    private String summary() {
        return "Playing " + count + (count == 1 ? " recorded fix" : " recorded fixes")
                + " as if the track began now, which takes "
                + String.format(
                        Locale.ROOT,
                        "%d:%02d:%02d.",
                        elapsed.toHours(),
                        elapsed.toMinutesPart(),
                        elapsed.toSecondsPart())
                + (paced == 0
                        ? ""
                        : " Those without a later time than the one before (" + paced + ") come a second apart.");
    }
}
