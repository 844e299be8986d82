package org.vicino.provider.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.server.Refusal;

/**
 * Threads that take users in turn, and run one job of a user at a time. However much one user sends, another waits for
 * at most one of that user's jobs. What does not fit is refused at once.
 */
final class FairQueue implements AutoCloseable {
    /** The most jobs of one user that may wait or run. */
    static final int PER_USER = 16;

    private static final Duration STOP_WAIT = Duration.ofSeconds(10);

    private final ExecutorService threads;
    private final long capacity;
    /** Each user's jobs. The first is running, or has its place in the threads' own queue. */
    private final Map<Address, Queue<Job<?>>> jobs = new HashMap<>();

    private long load;
    private boolean closed;

    /** @param capacity the most weight, in bytes of requests, that may wait or run */
    FairQueue(String name, int threadCount, long capacity) {
        this.threads = Executors.newFixedThreadPool(threadCount, daemons(name));
        this.capacity = capacity;
    }

    static ThreadFactory daemons(String name) {
        AtomicInteger count = new AtomicInteger();
        return work -> {
            Thread thread = new Thread(work, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    synchronized <T> CompletableFuture<T> submit(Address user, int weight, Supplier<T> work) {
        if (closed) {
            return CompletableFuture.failedFuture(stopping());
        }
        Queue<Job<?>> own = jobs.getOrDefault(user, new ArrayDeque<>());
        if (own.size() >= PER_USER) {
            return busy("You have reached the limit of " + PER_USER + " unanswered requests. Try again later.");
        }
        // Half the room is kept for users who have nothing waiting.
        if (load >= (own.isEmpty() ? capacity : capacity / 2)) {
            return busy("The service is busy. Try again later.");
        }
        Job<T> job = new Job<>(weight, work, new CompletableFuture<>());
        own.add(job);
        load += weight;
        if (jobs.put(user, own) == null) {
            threads.execute(() -> run(user, own, job));
        }
        return job.result();
    }

    /** Lets running jobs finish, and refuses those that wait. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            threads.shutdown();
        }
        try {
            threads.awaitTermination(STOP_WAIT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private <T> void run(Address user, Queue<Job<?>> own, Job<T> job) {
        CompletableFuture<T> outcome = isClosed()
                ? CompletableFuture.failedFuture(stopping())
                : CompletableFuture.supplyAsync(job.work(), Runnable::run);
        List<Job<?>> dropped = advance(user, own);
        outcome.handle((value, failure) -> failure == null
                        ? job.result().complete(value)
                        : job.result().completeExceptionally(failure))
                .join();
        dropped.forEach(each -> each.result().completeExceptionally(stopping()));
    }

    /** Sends the user's next job to the back of the line. Returns the jobs that will never run. */
    private synchronized List<Job<?>> advance(Address user, Queue<Job<?>> own) {
        load -= own.remove().weight();
        if (closed || own.isEmpty()) {
            jobs.remove(user);
            return List.copyOf(own);
        }
        Job<?> next = own.element();
        threads.execute(() -> run(user, own, next));
        return List.of();
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    private static <T> CompletableFuture<T> busy(String message) {
        return CompletableFuture.failedFuture(new Refusal(Refusal.Condition.RESOURCE_CONSTRAINT, message));
    }

    private static Refusal stopping() {
        return new Refusal(Refusal.Condition.SERVICE_UNAVAILABLE, "The service is restarting. Try again later.");
    }

    private record Job<T>(int weight, Supplier<T> work, CompletableFuture<T> result) {}
}
