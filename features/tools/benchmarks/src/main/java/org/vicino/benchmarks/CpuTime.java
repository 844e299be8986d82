package org.vicino.benchmarks;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts the CPU time of every Java thread, and of the collector. The process's own total would add the JIT compiler,
 * which works for minutes on code that runs once per request, and then stops.
 */
final class CpuTime {
    private final Map<Long, Long> threadsAtStart = threads();
    private final long collectorAtStart = collector();

    long nanosSinceStart() {
        long nanos = collector() - collectorAtStart;
        for (Map.Entry<Long, Long> thread : threads().entrySet()) {
            nanos += thread.getValue() - threadsAtStart.getOrDefault(thread.getKey(), 0L);
        }
        return nanos;
    }

    private static Map<Long, Long> threads() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Map<Long, Long> nanos = new HashMap<>();
        for (long id : threads.getAllThreadIds()) {
            nanos.put(id, threads.getThreadCpuTime(id));
        }
        // A thread that has just ended gives -1.
        nanos.values().removeIf(time -> time < 0);
        return nanos;
    }

    /** The serial collector, which the launcher picks, runs on one thread: its pauses are its CPU time. */
    private static long collector() {
        return 1_000_000
                * ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                        .sum();
    }
}
