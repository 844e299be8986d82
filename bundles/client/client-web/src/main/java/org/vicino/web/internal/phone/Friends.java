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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.geo.Circle;
import org.vicino.app.outline.Outline;
import org.vicino.app.outline.Outliner;

/** What the phone is told of buddies, in OwnTracks' messages. The only positions are centres of Seek granules. */
public final class Friends {
    private static final int MAX_ALERTS = 20;
    private static final Duration ALERT_LIFE = Duration.ofHours(1);

    private final Outliner outliner;
    private final Predicate<Address> blocked;
    private final Deque<Transition> untold = new ArrayDeque<>();
    private volatile List<Answer> answers = List.of();

    /** Of the areas that have been worked out. Those of earlier answers go when the next are heard. */
    private final Map<Area, Optional<Circle>> circles = new ConcurrentHashMap<>();

    /** An alert without its answer, which may hold a whole map. */
    private record Transition(Address buddy, Alert.Change change, Instant time) {}

    public Friends(Outliner outliner, Predicate<Address> blocked) {
        this.outliner = outliner;
        this.blocked = blocked;
    }

    void hear(List<Answer> latest) {
        answers = latest;
        circles.keySet()
                .retainAll(latest.stream()
                        .flatMap(answer -> answer.area().stream())
                        .collect(Collectors.toSet()));
    }

    synchronized void hear(Alert alert) {
        if (untold.size() == MAX_ALERTS) {
            untold.removeFirst();
        }
        untold.add(new Transition(alert.buddy(), alert.change(), alert.answer().time()));
    }

    /** Each alert is in one reply only. No lock is held during geometry, so that the session's listeners never wait. */
    List<Map<String, Object>> reply(Instant now) {
        List<Map<String, Object>> messages = new ArrayList<>();
        for (Answer answer : answers) {
            granule(answer).ifPresent(circle -> {
                messages.add(card(answer.buddy()));
                messages.add(location(answer, circle));
            });
        }
        takeUntold().stream()
                .filter(alert -> alert.time().plus(ALERT_LIFE).isAfter(now) && !blocked.test(alert.buddy()))
                .forEach(alert -> messages.add(transition(alert)));
        return messages;
    }

    private synchronized List<Transition> takeUntold() {
        List<Transition> taken = List.copyOf(untold);
        untold.clear();
        return taken;
    }

    private Optional<Circle> granule(Answer answer) {
        return answer.area()
                .filter(area -> !blocked.test(answer.buddy()))
                .filter(area -> area.mode() == Mode.SEEK)
                .filter(area -> area.granules().stream().noneMatch(area.granularity()::isElsewhere))
                .flatMap(this::circle);
    }

    private Optional<Circle> circle(Area area) {
        if (circles.containsKey(area)) {
            return circles.getOrDefault(area, Optional.empty());
        }
        Optional<Circle> circle = outliner.outline(area.granularity(), area.granules(), Outline.BUDDY_CORNERS)
                .flatMap(outline -> Enclosure.of(outline.region()));
        if (!Thread.currentThread().isInterrupted()) {
            circles.put(area, circle);
        }
        return circle;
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
    private static Map<String, Object> transition(Transition alert) {
        long time = alert.time().getEpochSecond();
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
