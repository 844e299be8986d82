package org.vicino.client.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;

/**
 * Hides how long the geometry of a request takes. Whoever shares with the user chooses the granularity, and could
 * choose a map that is slow in one place only; the server would then read the user's place from the time of the next
 * stanza. So that work runs on a thread of its own, and the request goes on after a fixed time, finished or not.
 */
record Cover(Duration time) {
    static final Cover NONE = new Cover(Duration.ZERO);

    private static final Cover USUAL = new Cover(Duration.ofMillis(400));

    static Cover of(Options options) {
        return options.hasTimingCover() ? USUAL : NONE;
    }

    /** Runs the jobs in order. For each, returns what gives its result, or throws why there is none. */
    <K, V> Map<K, Supplier<V>> run(Map<K, Supplier<V>> jobs) {
        Map<K, Supplier<V>> finished = new ConcurrentHashMap<>();
        AtomicBoolean over = new AtomicBoolean();
        Runnable work = () -> jobs.forEach((key, job) -> {
            if (!over.get()) {
                finished.put(key, outcome(job));
            }
        });
        if (time.isZero() || jobs.isEmpty()) {
            work.run();
        } else {
            Thread thread = new Thread(work, "vicino-geometry");
            thread.setDaemon(true);
            thread.start();
            pause();
            over.set(true);
        }
        Map<K, Supplier<V>> outcomes = new HashMap<>(finished);
        Doubt late = new Doubt(
                Doubt.Reason.LIMIT, "The granules near you took too long to work out. Try a lower threshold.");
        jobs.keySet().forEach(key -> outcomes.putIfAbsent(key, failure(late)));
        return outcomes;
    }

    private static <V> Supplier<V> outcome(Supplier<V> job) {
        try {
            V value = Patience.despiteUnloading(job);
            return () -> value;
        } catch (RuntimeException | LinkageError e) {
            return failure(Unknown.doubtOf(e));
        }
    }

    private static <V> Supplier<V> failure(Doubt doubt) {
        return () -> {
            throw new Unknown(doubt);
        };
    }

    private void pause() {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
