package org.vicino.location.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.vicino.api.location.TrackPoint;

/**
 * Turns sentences into points as they arrive, without waiting for the rest of the epoch. While RMC sentences come they
 * alone count, so that no other can pass off a position that the RMC then calls void. For the same
 * reason the very first position is held if it is not an RMC: only the next shows whether the receiver sends any.
 */
final class NmeaLive {
    /** After this many positions in other sentences, the receiver is taken to send no RMC. */
    private static final int PATIENCE = 30;

    /** How far the receiver's time may be ahead of the time that gives it a date. */
    private static final Duration AHEAD = Duration.ofMinutes(5);

    private static final Duration LIFE_OF_ACCURACY = Duration.ofSeconds(5);

    private final Supplier<Instant> now;
    private final Consumer<TrackPoint> points;
    private int sinceRmc = PATIENCE;
    private Optional<Instant> dated = Optional.empty();
    private Optional<NmeaReport> error = Optional.empty();
    private Optional<NmeaReport> last = Optional.empty();
    private Optional<NmeaReport> held = Optional.empty();
    private boolean first = true;

    /** @param now dates a time of day for as long as the receiver states no date */
    NmeaLive(Supplier<Instant> now, Consumer<TrackPoint> points) {
        this.now = now;
        this.points = points;
    }

    void accept(NmeaReport report) {
        dated = report.instant().or(() -> dated);
        if (report.type() == NmeaType.GST) {
            error = Optional.of(report);
        }
        if (!report.type().locates()) {
            return;
        }
        boolean rmc = report.type() == NmeaType.RMC;
        sinceRmc = rmc ? 0 : Math.min(sinceRmc + 1, PATIENCE);
        if (first && !rmc) {
            held = Optional.of(report);
        } else if (rmc) {
            held = Optional.empty();
            count(report);
        } else if (sinceRmc == PATIENCE
                && held.filter(earlier ->
                                earlier.agreesWith(report) && !earlier.address().equals(report.address()))
                        .isEmpty()) {
            release();
            count(report);
        }
        first = false;
    }

    boolean isHolding() {
        return held.isPresent();
    }

    /** Lets the first position count, when the source has paused or ended without an RMC. */
    void release() {
        held.ifPresent(this::count);
        held = Optional.empty();
    }

    private void count(NmeaReport report) {
        // Dated anew, a stuck receiver's time of day would be fresh again tomorrow.
        boolean repeated = report.date().isEmpty()
                && report.time().isPresent()
                && last.filter(report::agreesWith).isPresent();
        last = report.time().isPresent() ? Optional.of(report) : last;
        if (report.position().isPresent() && !repeated) {
            points.accept(new TrackPoint(report.position().get(), time(report), accuracy(report)));
        }
    }

    private Optional<Instant> time(NmeaReport report) {
        if (report.instant().isPresent()) {
            return report.instant();
        }
        if (dated.isEmpty()) {
            return report.firstInstantFrom(now.get().plus(AHEAD).minus(Duration.ofDays(1)));
        }
        Optional<Instant> time = report.firstInstantFrom(dated.get().minus(Duration.ofHours(12)));
        dated = time.or(() -> dated);
        return time;
    }

    /** The error of an epoch follows its position, so the one before has to do. */
    private OptionalDouble accuracy(NmeaReport report) {
        return error.filter(gst -> gst.time().isPresent() && report.time().isPresent())
                .filter(gst ->
                        Duration.between(gst.time().orElseThrow(), report.time().orElseThrow())
                                        .abs()
                                        .compareTo(LIFE_OF_ACCURACY)
                                <= 0)
                .map(NmeaReport::accuracy)
                .orElse(OptionalDouble.empty());
    }
}
