package org.vicino.web.internal;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.client.Alert;

/** The latest alerts and problems. They are in memory only: the home keeps no history of who was near. */
final class News {
    private static final int KEPT = 50;

    private final Clock clock;
    private final Deque<Item> items = new ArrayDeque<>();
    private long lastId;
    private long seen;

    /** An alert, which has a buddy and a change, or else a problem, which has a text. */
    record Item(long id, Instant time, Optional<Address> buddy, Optional<Alert.Change> change, String text) {}

    News(Clock clock) {
        this.clock = clock;
    }

    synchronized void hear(Alert alert) {
        add(new Item(++lastId, alert.answer().time(), Optional.of(alert.buddy()), Optional.of(alert.change()), ""));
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

    /** The newest first. */
    synchronized List<Item> items() {
        return List.copyOf(items);
    }

    private void add(Item item) {
        items.addFirst(item);
        if (items.size() > KEPT) {
            items.removeLast();
        }
    }
}
