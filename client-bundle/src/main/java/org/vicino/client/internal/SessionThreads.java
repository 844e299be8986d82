package org.vicino.client.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.vicino.client.core.host.Execution;
import org.vicino.client.core.host.Recurring;
import org.vicino.client.plain.Sleeper;

/** The threads of one session. All are daemons, and end with it. */
final class SessionThreads implements Execution, AutoCloseable {
    private static final long IDLE_SECONDS = 10;

    /** A schedule looks at the clock this often, since clocks jump. */
    private static final long LONGEST_WAIT_MILLIS = 1000;

    private final CountDownLatch stop = new CountDownLatch(1);
    private final ExecutorService workers = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            work -> daemon("vicino-worker", work),
            new ThreadPoolExecutor.DiscardPolicy());

    private final Optional<Sleeper> sleeper;

    SessionThreads(Optional<Sleeper> sleeper) {
        this.sleeper = sleeper;
    }

    @Override
    public boolean sleeps() {
        return sleeper.isPresent();
    }

    @Override
    public void dueSooner() {
        sleeper.ifPresent(Sleeper::dueSooner);
    }

    @Override
    public Future<?> start(Runnable work) {
        return workers.submit(work);
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public void pauseUntil(long nanoTime) {
        boolean interrupted = false;
        for (long left = nanoTime - nanoTime(); left > 0; left = nanoTime - nanoTime()) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(left);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs each part whenever it is due, on a thread of its own, or has the sleeper do so. */
    void keep(List<Recurring> schedule, Clock clock, Runnable abandonConnection) {
        sleeper.ifPresentOrElse(
                host -> host.keep(schedule, abandonConnection),
                () -> schedule.forEach(work ->
                        daemon("vicino-schedule", () -> loop(work, clock)).start()));
    }

    @Override
    public void close() {
        sleeper.ifPresent(Sleeper::forget);
        stop.countDown();
        workers.shutdown();
    }

    private void loop(Recurring work, Clock clock) {
        try {
            long millis;
            do {
                work.runDue();
                millis = Duration.between(clock.instant(), work.nextDue()).toMillis() + 1;
            } while (!stop.await(Math.max(1, Math.min(LONGEST_WAIT_MILLIS, millis)), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
