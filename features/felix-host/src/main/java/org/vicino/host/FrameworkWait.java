package org.vicino.host;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** How long the host waits for the framework's threads, so that a bundle that hangs does not hang the host. */
final class FrameworkWait {
    static final long SECONDS = 30;

    private FrameworkWait() {}

    /** Returns false if the time ran out or the thread was interrupted. */
    static boolean acquire(Semaphore signal) {
        try {
            return signal.tryAcquire(SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
