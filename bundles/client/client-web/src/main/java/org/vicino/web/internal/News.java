package org.vicino.web.internal;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;

/** The latest answers, alerts and problems. They are in memory only: the home keeps no history of who was near. */
final class News {
    private static final int KEPT = 50;

    private final Clock clock;
    private final Changes changes;
    private final Deque<Item> items = new ArrayDeque<>();
    private List<Answer> answers = List.of();
    private Optional<String> outage = Optional.empty();
    private long lastId;
    private long seen;

    /** An alert, which has a buddy and a change, or else a problem, which has a text. */
    record Item(long id, Instant time, Optional<Address> buddy, Optional<Alert.Change> change, String text) {}

    News(Clock clock, Changes changes) {
        this.clock = clock;
        this.changes = changes;
    }

    synchronized void hear(List<Answer> latest) {
        answers = latest;
        changes.announce();
    }

    synchronized void hear(Alert alert) {
        add(new Item(++lastId, alert.answer().time(), Optional.of(alert.buddy()), Optional.of(alert.change()), ""));
    }

    synchronized void hear(VicinoException problem) {
        if (problem.isOutage()) {
            outage = Optional.of(problem.getMessage());
            changes.announce();
        } else {
            note(problem.getMessage());
        }
    }

    synchronized void recovered() {
        outage = Optional.empty();
        changes.announce();
    }

    synchronized void markSeen(long upTo) {
        seen = Math.max(seen, Math.min(upTo, lastId));
    }

    /** The id of the last item that the user has looked at. */
    synchronized long seen() {
        return seen;
    }

    /** What is said again moves to the top, and is not listed twice. */
    synchronized void note(String text) {
        if (items.stream().limit(1).noneMatch(newest -> newest.text().equals(text))) {
            items.removeIf(item -> item.text().equals(text));
            add(new Item(++lastId, clock.instant(), Optional.empty(), Optional.empty(), text));
        }
    }

    synchronized List<Answer> answers() {
        return answers;
    }

    /** The newest first. */
    synchronized List<Item> items() {
        return List.copyOf(items);
    }

    synchronized Optional<String> outage() {
        return outage;
    }

    private void add(Item item) {
        items.addFirst(item);
        if (items.size() > KEPT) {
            items.removeLast();
        }
        changes.announce();
    }
}
