package org.vicino.client.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;

/**
 * Turns answers into alerts. An arrival is told at once, and a departure once it is more than jitter on a cell's edge.
 * An unknown answer changes nothing, so a buddy who drops out briefly causes none.
 *
 * <p>The patience is counted in updates, and not given as a wider threshold for those who are near: that would change
 * the size of a Hash set, and so tell the server.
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
    private final Map<Address, Visit> visits = new HashMap<>();

    synchronized List<Alert> from(List<Answer> answers) {
        visits.keySet().retainAll(answers.stream().map(Answer::buddy).collect(Collectors.toSet()));
        List<Alert> alerts = new ArrayList<>();
        for (Answer answer : answers) {
            change(answer).ifPresent(change -> alerts.add(new Alert(change, answer)));
        }
        return alerts;
    }

    private Optional<Alert.Change> change(Answer answer) {
        Address buddy = answer.buddy();
        Visit visit =
                visits.computeIfPresent(buddy, (same, known) -> known.isForgottenAt(answer.time()) ? null : known);
        switch (answer.proximity()) {
            case NEAR -> {
                if (visit == null) {
                    visits.put(buddy, new Visit(answer));
                    return Optional.of(Alert.Change.CAME_NEAR);
                }
                visit.goesOn(answer);
            }
            case FAR -> {
                if (visit != null && visit.endsWith(answer)) {
                    visits.remove(buddy);
                    return Optional.of(Alert.Change.LEFT);
                }
            }
            case UNKNOWN -> {
                if (visit != null) {
                    visit.unknown = true;
                }
            }
        }
        return Optional.empty();
    }

    /** One stay of a buddy near the user. Asking again about one update counts as nothing new. */
    private static final class Visit {
        private Answer lastNear;
        private Answer lastKnown;
        private boolean unknown;
        private int farInARow;
        private int nearInARow = STEADY;

        Visit(Answer first) {
            lastNear = first;
            lastKnown = first;
        }

        boolean isForgottenAt(Instant time) {
            return unknown && time.isAfter(lastKnown.time().plus(MEMORY));
        }

        void goesOn(Answer near) {
            nearInARow = farInARow > 0 ? 1 : Math.min(STEADY, nearInARow + news(near));
            farInARow = 0;
            lastNear = near;
            lastKnown = near;
            unknown = false;
        }

        boolean endsWith(Answer far) {
            farInARow = Math.max(1, farInARow + news(far));
            lastKnown = far;
            unknown = false;
            return farInARow >= (nearInARow < STEADY ? PATIENCE_WITH_JITTER : PATIENCE)
                    || lastNear.area()
                            .flatMap(before -> far.area().map(now -> areApart(before, now)))
                            .orElse(false);
        }

        private int news(Answer answer) {
            return answer.reportedAt().equals(lastKnown.reportedAt()) ? 0 : 1;
        }
    }

    /** Granules that touch cannot span more than their two diameters together. */
    private static boolean areApart(Area before, Area now) {
        Granularity granularity = now.granularity();
        if (before.mode() != Mode.SEEK || !before.granularity().spec().equals(granularity.spec())) {
            return false;
        }
        GranuleIndex one = before.granules().iterator().next();
        GranuleIndex other = now.granules().iterator().next();
        return granularity.farthest(one, other)
                > granularity.farthest(one, one) + granularity.farthest(other, other) + FIX_ERROR;
    }
}
