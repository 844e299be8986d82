package org.vicino.client.core.wall;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.vicino.client.core.host.Execution;

/** Runs tasks in turn on a borrowed thread. Adding one never waits; behind a task that is stuck, only so many are kept. */
final class TaskQueue implements Executor {
    private static final int MAX_WAITING = 1024;

    private final Execution execution;
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicInteger unfinished = new AtomicInteger();

    TaskQueue(Execution execution) {
        this.execution = execution;
    }

    /** @param task must not throw */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void execute(Runnable task) {
        if (unfinished.get() < MAX_WAITING) {
            waiting.add(task);
            if (unfinished.getAndIncrement() == 0) {
                execution.start(this::drain);
            }
        }
    }

    private void drain() {
        do {
            waiting.remove().run();
        } while (unfinished.decrementAndGet() > 0);
    }
}
