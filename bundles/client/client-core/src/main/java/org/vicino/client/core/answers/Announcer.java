package org.vicino.client.core.answers;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.keys.Notes;
import org.vicino.client.core.wall.Listeners;

/** Behind the wall, saves what a request has shown, turns it into alerts, and hands both to the listeners. */
public final class Announcer {
    private final Freshness freshness;
    private final Alerts alerts;
    private final Listeners listeners;
    private final Executor queue;

    /** The latest answer about each buddy. Used only in the queue. */
    private final Map<Address, Answer> latest = new TreeMap<>();

    /** The queue must report the failures of its tasks. */
    public Announcer(Notes notes, Clock clock, Listeners listeners, Executor queue) {
        this.freshness = new Freshness(notes, clock);
        this.alerts = new Alerts(notes);
        this.listeners = listeners;
        this.queue = queue;
    }

    Freshness freshness() {
        return freshness;
    }

    Alerts alerts() {
        return alerts;
    }

    /** For a buddy with new keys, whose generations start again. */
    public void forgetUpdates(Address buddy) {
        freshness.forget(buddy);
        remember();
    }

    /** Saves which updates were opened. */
    void remember() {
        queue.execute(freshness::save);
    }

    /** For someone who is blocked or removed. */
    public void forgetVisit(Address sharer) {
        queue.execute(() -> {
            latest.remove(sharer);
            alerts.forget(sharer);
        });
    }

    /** @param all the answers of the whole request, if these readings complete it */
    void announce(List<Alerts.Reading> readings, Optional<List<Answer>> all) {
        announce(
                readings,
                () -> all.map(answers -> {
                    alerts.keepOnly(answers);
                    latest.clear();
                    return with(answers);
                }));
    }

    /** For a request about a few buddies. Listeners hear of the others what they heard last. */
    void announceSome(List<Alerts.Reading> readings) {
        announce(
                readings,
                () -> Optional.of(
                        with(readings.stream().map(Alerts.Reading::answer).toList())));
    }

    private void announce(List<Alerts.Reading> readings, Supplier<Optional<List<Answer>>> all) {
        remember();
        queue.execute(() -> {
            List<Alert> news = alerts.from(readings);
            Optional<List<Answer>> answers = all.get();
            listeners.guard(alerts::save);
            answers.ifPresent(listeners::tell);
            news.forEach(listeners::tell);
        });
    }

    private List<Answer> with(List<Answer> answers) {
        answers.forEach(answer -> latest.put(answer.buddy(), answer));
        return List.copyOf(latest.values());
    }

    /** Waits until all is saved and every listener has returned, or the time is up. */
    public void finish(Duration patience) {
        CountDownLatch done = new CountDownLatch(1);
        queue.execute(() -> listeners.afterwards(done::countDown));
        try {
            done.await(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
