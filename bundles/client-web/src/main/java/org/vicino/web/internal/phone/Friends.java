package org.vicino.web.internal.phone;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.geo.Circle;

/** What the phone is told of buddies, in OwnTracks' messages. The only positions are centres of Seek granules. */
final class Friends {
    private static final int MAX_ALERTS = 20;
    private static final Duration ALERT_LIFE = Duration.ofHours(1);

    private final Deque<Alert> untold = new ArrayDeque<>();
    private List<Answer> answers = List.of();

    synchronized void hear(List<Answer> latest) {
        answers = latest;
    }

    synchronized void hear(Alert alert) {
        if (untold.size() == MAX_ALERTS) {
            untold.removeFirst();
        }
        untold.add(alert);
    }

    /** Each alert is in one reply only. */
    synchronized List<Map<String, Object>> reply(Instant now) {
        List<Map<String, Object>> messages = new ArrayList<>();
        for (Answer answer : answers) {
            granule(answer).ifPresent(circle -> {
                messages.add(card(answer.buddy()));
                messages.add(location(answer, circle));
            });
        }
        untold.stream()
                .filter(alert -> alert.answer().time().plus(ALERT_LIFE).isAfter(now))
                .forEach(alert -> messages.add(transition(alert)));
        untold.clear();
        return messages;
    }

    private static Optional<Circle> granule(Answer answer) {
        return answer.area()
                .filter(area -> area.mode() == Mode.SEEK)
                .filter(area -> area.granules().stream().noneMatch(area.granularity()::isElsewhere))
                .flatMap(area -> Enclosure.of(area.regions().get(0)));
    }

    private static Map<String, Object> card(Address buddy) {
        return Map.of("_type", "card", "tid", tracker(buddy), "name", buddy.text());
    }

    private static Map<String, Object> location(Answer answer, Circle granule) {
        return Map.of(
                "_type", "location",
                "tid", tracker(answer.buddy()),
                "lat", granule.centre().latitude(),
                "lon", granule.centre().longitude(),
                "acc", (long) granule.radius(),
                "tst", answer.reportedAt().orElse(answer.time()).getEpochSecond());
    }

    /** It has no position. The buddy is named in the text, since Android does not match a transition to a card. */
    private static Map<String, Object> transition(Alert alert) {
        long time = alert.answer().time().getEpochSecond();
        return Map.of(
                "_type",
                "transition",
                "tid",
                tracker(alert.buddy()),
                "event",
                alert.change() == Alert.Change.CAME_NEAR ? "enter" : "leave",
                "desc",
                "your surroundings: " + alert.buddy(),
                "tst",
                time,
                "wtst",
                time,
                "acc",
                0);
    }

    /** The apps know a friend by all of this, and Android shows its first two characters. */
    private static String tracker(Address buddy) {
        String letters = buddy.name().replaceAll("[^a-z0-9]", "");
        return letters.substring(0, Math.min(2, letters.length())).toUpperCase(Locale.ROOT)
                + Bytes.utf8(buddy.text()).sha256().slice(0, 4).hex();
    }
}
