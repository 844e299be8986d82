package org.vicino.client.internal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A thread that runs a task whenever it is due. It looks at the clock each second, since clocks jump. */
final class Ticker implements AutoCloseable {
    private static final long LONGEST_WAIT_MILLIS = 1000;

    private final CountDownLatch stop = new CountDownLatch(1);

    Ticker(String name, Runnable task, Supplier<Duration> untilDue) {
        Thread thread = new Thread(() -> loop(task, untilDue), name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        stop.countDown();
    }

    private void loop(Runnable task, Supplier<Duration> untilDue) {
        try {
            do {
                task.run();
            } while (!stop.await(
                    Math.max(1, Math.min(LONGEST_WAIT_MILLIS, untilDue.get().toMillis() + 1)), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
