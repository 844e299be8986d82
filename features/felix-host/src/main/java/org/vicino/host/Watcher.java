package org.vicino.host;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.vicino.host.LogMessage.Level;

/** A thread that looks at a folder again and again. Polling works on every file system, unlike notifications. */
final class Watcher implements AutoCloseable {
    private static final long PERIOD_MILLIS = 500;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread;

    Watcher(Runnable look, HostLog log) {
        thread = new Thread(() -> run(look, log), "vicino-bundle-watcher");
        thread.setDaemon(true);
        thread.start();
    }

    private void run(Runnable look, HostLog log) {
        String lastFault = "";
        try {
            while (!closed.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS)) {
                try {
                    look.run();
                    lastFault = "";
                } catch (RuntimeException | LinkageError e) {
                    if (!e.toString().equals(lastFault)) {
                        log.report(Level.WARNING, "Watching the bundles failed: " + e.getMessage(), e);
                    }
                    lastFault = e.toString();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Lets a swap that has begun finish. */
    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(FrameworkWait.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
