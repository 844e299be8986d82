package org.vicino.location.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.function.Consumer;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.TextFile;

/**
 * Reads an NMEA log. The sentences about one moment, an epoch, make one point. Where the epoch has an RMC sentence,
 * that decides whether there is a fix; otherwise one void sentence voids it.
 */
final class NmeaTrack {
    /** How many points wait for the log's first date. */
    private static final int MOST_UNDATED = 1000;

    /** How far a time of day may lie before the last known time. Any earlier one belongs to the next day. */
    private static final Duration DISORDER = Duration.ofHours(1);

    private static final Duration LONGEST_GAP = Duration.ofHours(12);
    private static final int LARGEST_EPOCH = 32;

    private record Undated(NmeaReport report, OptionalDouble accuracy) {}

    private final Consumer<TrackPoint> points;
    private final Remarks remarks;
    private final List<NmeaReport> epoch = new ArrayList<>();
    private final Queue<Undated> waiting = new ArrayDeque<>();
    private Optional<Instant> known = Optional.empty();

    NmeaTrack(Consumer<TrackPoint> points, Remarks remarks) {
        this.points = points;
        this.remarks = remarks;
    }

    void read(TextFile text) {
        NmeaScanner scanner = new NmeaScanner(this::accept, remarks);
        for (int c = text.read(); c >= 0; c = text.read()) {
            scanner.accept(c);
        }
        scanner.accept('\n');
        endEpoch();
        while (!waiting.isEmpty()) {
            emit(waiting.remove(), Optional.empty());
        }
    }

    private void accept(NmeaReport report) {
        if (epoch.size() == LARGEST_EPOCH || epoch.stream().anyMatch(earlier -> startsAnother(earlier, report))) {
            endEpoch();
        }
        epoch.add(report);
    }

    /** A fast receiver may write whole seconds, so a sentence that comes again starts an epoch too. */
    private static boolean startsAnother(NmeaReport earlier, NmeaReport report) {
        return !earlier.agreesWith(report) || earlier.address().equals(report.address());
    }

    private void endEpoch() {
        Optional<Instant> dated =
                epoch.stream().flatMap(report -> report.instant().stream()).findFirst();
        if (dated.isPresent()) {
            known = dated;
            Instant earliest = dated.get().minus(LONGEST_GAP);
            while (!waiting.isEmpty()) {
                Undated point = waiting.remove();
                emit(point, near(point.report(), earliest));
            }
        }
        OptionalDouble accuracy = epoch.stream()
                .flatMapToDouble(report -> report.accuracy().stream())
                .findFirst();
        fix().ifPresent(report -> date(new Undated(report, accuracy)));
        epoch.clear();
    }

    private Optional<NmeaReport> fix() {
        boolean hasRmc = epoch.stream().anyMatch(report -> report.type() == NmeaType.RMC);
        if (!hasRmc && epoch.stream().anyMatch(NmeaReport::isVoid)) {
            return Optional.empty();
        }
        return epoch.stream()
                .filter(report -> report.position().isPresent() && (!hasRmc || report.type() == NmeaType.RMC))
                .min(Comparator.comparing(report -> report.time().isEmpty()));
    }

    private void date(Undated point) {
        Optional<Instant> time =
                point.report().instant().or(() -> known.flatMap(last -> near(point.report(), last.minus(DISORDER))));
        if (point.report().time().isPresent()) {
            known = time;
        }
        if (known.isPresent()) {
            emit(point, time);
            return;
        }
        waiting.add(point);
        if (waiting.size() > MOST_UNDATED) {
            emit(waiting.remove(), Optional.empty());
        }
    }

    /** Beyond half a day from a known time, the day would be a guess. */
    private static Optional<Instant> near(NmeaReport report, Instant earliest) {
        return report.firstInstantFrom(earliest)
                .filter(time -> time.isBefore(earliest.plus(LONGEST_GAP).plus(DISORDER)));
    }

    private void emit(Undated point, Optional<Instant> time) {
        if (time.isEmpty()) {
            remarks.add(
                    "Left out a time, as no RMC or ZDA sentence gives its date",
                    point.report().line());
        }
        points.accept(new TrackPoint(point.report().position().orElseThrow(), time, point.accuracy()));
    }
}
