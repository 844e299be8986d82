package org.vicino.client.core.answers;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Proximity;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Notes;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.wall.SavedTable;

/**
 * Turns answers into alerts. An arrival is told at once, and a departure once it is more than jitter on a cell's edge.
 * An unknown answer changes nothing, so a buddy who drops out briefly causes none.
 *
 * <p>The patience is counted in updates, and not given as a wider threshold for those who are near: that would change
 * the size of a Hash set, and so tell the server.
 *
 * <p>All of this runs behind the wall. Only {@link #measure} is called by several threads at once.
 */
final class Alerts {
    /** A buddy who was unknown for this long is news again. */
    private static final Duration MEMORY = Duration.ofMinutes(30);

    /** The far updates in a row that make a departure. */
    private static final int PATIENCE = 3;

    /** The same for a buddy who has lately been far and come back. */
    private static final int PATIENCE_WITH_JITTER = 6;

    /** The near updates in a row after which that is forgotten. */
    private static final int STEADY = 6;

    /** How far a fix may jump, in metres, while nobody moves. */
    private static final double FIX_ERROR = 100;

    /** Those whom the user was last told to be near. */
    private final Map<Address, Visit> visits = new ConcurrentHashMap<>();

    /** It holds no granule: that of a buddy who was near would tell where the user was. */
    private final SavedTable saved;

    /** @param clearlyLeft whether the buddy's granule is too far from the last near one for that to be jitter */
    record Reading(Answer answer, boolean clearlyLeft) {}

    private record Granule(String spec, GranuleIndex index) {
        static Optional<Granule> of(Answer answer) {
            return answer.area()
                    .filter(area -> Protocol.of(area.mode()).showsGranule())
                    .map(area -> new Granule(
                            area.granularity().spec(),
                            area.granules().iterator().next()));
        }
    }

    Alerts(Notes notes) {
        saved = new SavedTable(notes, "alerts");
        saved.rows.forEach((buddy, row) -> visits.put(new Address(buddy), Visit.restored(row)));
    }

    /** Does the geometry that an alert needs, as part of that buddy's own work. */
    Reading measure(Answer answer) {
        Optional<Granule> lastNear =
                Optional.ofNullable(visits.get(answer.buddy())).flatMap(Visit::lastNear);
        return new Reading(
                answer,
                answer.proximity() == Proximity.FAR
                        && lastNear.flatMap(before -> Granule.of(answer)
                                        .filter(now -> now.spec().equals(before.spec()))
                                        .map(now -> areApart(
                                                answer.area().orElseThrow().granularity(),
                                                before.index(),
                                                now.index())))
                                .orElse(false));
    }

    List<Alert> from(List<Reading> readings) {
        return readings.stream()
                .flatMap(reading -> change(reading).map(change -> new Alert(change, reading.answer())).stream())
                .toList();
    }

    /** Forgets everyone whom these answers are not about. */
    void keepOnly(List<Answer> answers) {
        visits.keySet().retainAll(answers.stream().map(Answer::buddy).collect(Collectors.toSet()));
    }

    void forget(Address buddy) {
        visits.remove(buddy);
        save();
    }

    void save() {
        saved.rows.clear();
        visits.forEach((buddy, visit) -> saved.rows.put(buddy.text(), visit.row()));
        saved.save();
    }

    private Optional<Alert.Change> change(Reading reading) {
        Answer answer = reading.answer();
        Address buddy = answer.buddy();
        Visit visit =
                visits.computeIfPresent(buddy, (same, known) -> known.isForgottenAt(answer.time()) ? null : known);
        if (answer.proximity() == Proximity.NEAR) {
            visits.put(buddy, visit == null ? Visit.after(answer, Granule.of(answer), 0, STEADY) : visit.near(answer));
            return visit == null ? Optional.of(Alert.Change.CAME_NEAR) : Optional.empty();
        } else if (visit == null) {
            return Optional.empty();
        }
        Visit next = answer.proximity() == Proximity.FAR ? visit.far(answer) : visit.outOfSight();
        if (reading.clearlyLeft() || next.isOver()) {
            visits.remove(buddy);
            return Optional.of(Alert.Change.LEFT);
        }
        visits.put(buddy, next);
        return Optional.empty();
    }

    /** Granules that touch cannot span more than their two diameters together. */
    private static boolean areApart(Granularity granularity, GranuleIndex one, GranuleIndex other) {
        return granularity.farthest(one, other)
                > granularity.farthest(one, one) + granularity.farthest(other, other) + FIX_ERROR;
    }

    /**
     * One stay of a buddy near the user. Asking again about one update counts as nothing new.
     *
     * @param knownAt the time of the last answer that was near or far, and {@code reportedAt} that of its update
     */
    private record Visit(
            Optional<Granule> lastNear,
            Instant knownAt,
            Instant reportedAt,
            boolean unknown,
            int farInARow,
            int nearInARow) {
        static Visit after(Answer answer, Optional<Granule> lastNear, int farInARow, int nearInARow) {
            return new Visit(lastNear, answer.time(), answer.reportedAt().orElseThrow(), false, farInARow, nearInARow);
        }

        /** While no client ran, the buddy was unknown. */
        static Visit restored(List<Long> row) {
            return new Visit(
                    Optional.empty(),
                    Instant.ofEpochMilli(row.get(0)),
                    Instant.ofEpochMilli(row.get(1)),
                    true,
                    row.get(2).intValue(),
                    row.get(3).intValue());
        }

        List<Long> row() {
            return List.of(knownAt.toEpochMilli(), reportedAt.toEpochMilli(), (long) farInARow, (long) nearInARow);
        }

        boolean isForgottenAt(Instant time) {
            return unknown && time.isAfter(knownAt.plus(MEMORY));
        }

        boolean isOver() {
            return farInARow >= (nearInARow < STEADY ? PATIENCE_WITH_JITTER : PATIENCE);
        }

        Visit near(Answer near) {
            return after(near, Granule.of(near), 0, farInARow > 0 ? 1 : Math.min(STEADY, nearInARow + news(near)));
        }

        Visit far(Answer far) {
            return after(far, lastNear, Math.max(1, farInARow + news(far)), nearInARow);
        }

        Visit outOfSight() {
            return new Visit(lastNear, knownAt, reportedAt, true, farInARow, nearInARow);
        }

        private int news(Answer answer) {
            return answer.reportedAt().equals(Optional.of(reportedAt)) ? 0 : 1;
        }
    }
}
