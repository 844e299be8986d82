package org.vicino.client.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;

/** Turns answers into alerts. An unknown answer changes nothing, so a buddy who drops out briefly causes none. */
final class Alerts {
    /** A buddy who was unknown for this long is news again. */
    private static final Duration MEMORY = Duration.ofMinutes(30);

    private final Map<Address, Instant> nearAt = new HashMap<>();
    private final Set<Address> unknownSinceNear = new HashSet<>();

    synchronized List<Alert> from(List<Answer> answers) {
        Set<Address> present = answers.stream().map(Answer::buddy).collect(Collectors.toSet());
        nearAt.keySet().retainAll(present);
        unknownSinceNear.retainAll(present);
        List<Alert> alerts = new ArrayList<>();
        for (Answer answer : answers) {
            Address buddy = answer.buddy();
            Instant last = nearAt.get(buddy);
            boolean wasNear = last != null
                    && !(unknownSinceNear.contains(buddy) && answer.time().isAfter(last.plus(MEMORY)));
            switch (answer.proximity()) {
                case NEAR -> {
                    nearAt.put(buddy, answer.time());
                    unknownSinceNear.remove(buddy);
                    if (!wasNear) {
                        alerts.add(new Alert(Alert.Change.CAME_NEAR, answer));
                    }
                }
                case FAR -> {
                    nearAt.remove(buddy);
                    if (wasNear) {
                        alerts.add(new Alert(Alert.Change.LEFT, answer));
                    }
                }
                case UNKNOWN -> unknownSinceNear.add(buddy);
            }
        }
        return alerts;
    }
}
