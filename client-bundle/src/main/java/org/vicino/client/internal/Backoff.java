package org.vicino.client.internal;

import java.time.Duration;
import java.util.OptionalLong;

/**
 * The pauses between attempts at something that a swap of bundles may have interrupted. They follow real time, since
 * swaps do, and never depend on anyone's place.
 */
final class Backoff {
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 500;

    private long millisLeft;
    private long nextMillis = FIRST_PAUSE_MILLIS;
    private OptionalLong pauseEnded = OptionalLong.empty();

    Backoff(Duration total) {
        millisLeft = total.toMillis();
    }

    /** Waits before the next attempt. Returns false if the time is used up, or the thread is interrupted. */
    boolean pause() {
        // Attempts use up the time too: a server whose database is down takes seconds to refuse each.
        pauseEnded.ifPresent(
                then -> millisLeft -= Duration.ofNanos(System.nanoTime() - then).toMillis());
        if (millisLeft <= 0) {
            return false;
        }
        long millis = Math.min(nextMillis, millisLeft);
        millisLeft -= millis;
        nextMillis = Math.min(2 * nextMillis, LONGEST_PAUSE_MILLIS);
        try {
            Thread.sleep(millis);
            pauseEnded = OptionalLong.of(System.nanoTime());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
