package org.vicino.app.outline;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.app.threads.Daemons;

/** Works out one outline at a time, since one granule can take tens of megabytes, and stops work that takes too long. */
public final class Outliner {
    private static final Duration LONGEST = Duration.ofSeconds(2);

    /** The time of an outline starts with its turn, so that a slow one costs no other its time. */
    private final Semaphore turn = new Semaphore(1, true);

    /** Its thread ends when it is idle. */
    private final ExecutorService worker = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Daemons.named("vicino-outlines"));

    /** Returns nothing if the granularity fails or takes too long, or the caller is interrupted. */
    public Optional<Outline> outline(Granularity granularity, Collection<GranuleIndex> granules, int maxCorners) {
        try {
            turn.acquire();
            Future<Outline> work = worker.submit(() -> Outline.of(granularity, granules, maxCorners));
            try {
                return Optional.of(work.get(LONGEST.toMillis(), TimeUnit.MILLISECONDS));
            } finally {
                work.cancel(true);
                turn.release();
            }
        } catch (ExecutionException | TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }
}
