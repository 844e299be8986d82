package org.vicino.web.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Wakes the requests that wait for something new. */
final class Changes {
    private long count;

    synchronized long count() {
        return count;
    }

    synchronized void announce() {
        count++;
        notifyAll();
    }

    /** Waits until there has been a change since that count was read, or the time is over. */
    synchronized void await(long seen, Duration longest) throws InterruptedException {
        long end = System.nanoTime() + longest.toNanos();
        while (count == seen && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }
}
