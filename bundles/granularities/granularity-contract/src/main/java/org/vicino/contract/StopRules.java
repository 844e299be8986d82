package org.vicino.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;

/** Interrupts calls while they work. Time is the thread's own on the processor, so a busy machine fails nothing. */
final class StopRules {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** How long a call works before it is interrupted. */
    private static final long WORK_MILLIS = 15;

    /** Five times what the contract asks, for code that is not compiled yet. */
    private static final long STOP_MILLIS = 100;

    private static final long PATIENCE_MILLIS = 20_000;

    private StopRules() {}

    /** Asks about the granule at the circle's centre. */
    static void calls(Granularity granularity, Circle circle) {
        Position place = circle.centre();
        GranuleIndex granule = granularity.granuleOf(place);
        stops("granuleOf", () -> granularity.granuleOf(place));
        stops("has", () -> granularity.has(granule));
        stops("regionOf", () -> granularity.regionOf(granule));
        stops("sMax", () -> granularity.sMax(circle.radius()));
        stops("farthest", () -> granularity.farthest(granule, granule));
        stops("reachesElsewhere", () -> granularity.reachesElsewhere(circle));
        for (Semantics semantics : Semantics.values()) {
            stops("isNear", () -> granularity.isNear(granule, circle, semantics));
            stops("candidates", () -> granularity.candidates(circle, semantics));
        }
    }

    /** A call that is over before the interrupt, or soon after it, passes whether it returns or refuses. */
    static void stops(String name, Runnable call) {
        var work = new Work(call);
        var ended = new FutureTask<>(work::run);
        var thread = new Thread(ended, "contract: " + name);
        thread.setDaemon(true);
        thread.start();
        try {
            long deadline = System.nanoTime() + MILLISECONDS.toNanos(PATIENCE_MILLIS);
            while (thread.isAlive() && millisUsed(thread) < WORK_MILLIS && System.nanoTime() - deadline < 0) {
                thread.join(1);
            }
            boolean locked = holdsLock(thread);
            work.interrupt(thread);
            thread.join(PATIENCE_MILLIS);
            assertFalse(locked, name + " must hold no lock while it works.");
            assertFalse(thread.isAlive(), name + " goes on after an interrupt.");
            long late = ended.get();
            assertTrue(late <= STOP_MILLIS, name + " went on for " + late + " ms after an interrupt.");
        } catch (ExecutionException e) {
            fail(name + " must end with a VicinoException, and leave the interrupt flag set.", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail("The test was interrupted.", e);
        }
    }

    /** A lock that the platform holds only within itself, as when it loads a class, does not count. */
    private static boolean holdsLock(Thread thread) {
        ThreadInfo info = THREADS.getThreadInfo(new long[] {thread.getId()}, true, false)[0];
        if (info == null) {
            return false;
        }
        int deepest = Arrays.stream(info.getLockedMonitors())
                .mapToInt(MonitorInfo::getLockedStackDepth)
                .max()
                .orElse(-1);
        return Arrays.stream(info.getStackTrace())
                .limit(deepest + 1L)
                .anyMatch(frame -> !frame.getClassName().matches("(java|jdk|sun)\\..*"));
    }

    private static long millisUsed(Thread thread) {
        return NANOSECONDS.toMillis(THREADS.getThreadCpuTime(thread.getId()));
    }

    /** One call, and when it was interrupted. */
    private static final class Work {
        private final Runnable call;
        private long interruptedAt = -1;

        Work(Runnable call) {
            this.call = call;
        }

        synchronized void interrupt(Thread thread) {
            thread.interrupt();
            interruptedAt = millisUsed(thread);
        }

        /** Returns the milliseconds for which the call went on after the interrupt. */
        long run() {
            try {
                call.run();
            } catch (VicinoException stopped) {
                return lateness();
            }
            return lateness();
        }

        private long lateness() {
            long at = interruptedAt();
            if (at < 0) {
                return 0;
            }
            assertTrue(Thread.currentThread().isInterrupted(), "The interrupt flag was cleared.");
            return millisUsed(Thread.currentThread()) - at;
        }

        private synchronized long interruptedAt() {
            return interruptedAt;
        }
    }
}
