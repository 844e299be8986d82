package org.vicino.client.core.wall;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.vicino.api.client.Doubt;
import org.vicino.client.core.host.Execution;

/**
 * The wall. Work runs on other threads within a window of fixed length, and is stopped at its end. Whoever opened the
 * window goes on at that time, whatever the work did.
 */
public final class Workers {
    /** What a window takes for geometry that is not a map's first use. */
    public static final Duration USUAL = Duration.ofMillis(400);

    /** What one takes that also writes to disk, or searches around a granule. */
    public static final Duration LONGER = Duration.ofSeconds(1);

    /** The end of each window, in which late work stops and the results are picked up. */
    private static final Duration MARGIN = Duration.ofMillis(50);

    private final Execution execution;
    private final boolean inline;

    /** A lane whose work does not stop gets no more, and so costs one thread at most. */
    private final Set<String> busyLanes = ConcurrentHashMap.newKeySet();

    /** With {@code inline}, for simulations, all work runs on the caller's thread, for as long as it takes. */
    public Workers(Execution execution, boolean inline) {
        this.execution = execution;
        this.inline = inline;
    }

    /** The length must not depend on the user's place, or on an answer. */
    public Window open(Duration length) {
        return new Window(execution.nanoTime() + length.toNanos());
    }

    /** The results of a window that is closing. */
    public static <K, T> Map<K, Outcome<T>> outcomes(Map<K, CompletableFuture<Outcome<T>>> results) {
        Map<K, Outcome<T>> outcomes = new LinkedHashMap<>();
        results.forEach((key, result) -> outcomes.put(key, result.join()));
        return outcomes;
    }

    /** The same, for results that still need a last quick step. */
    public static <K, T> Map<K, T> pickUp(Map<K, Supplier<T>> results) {
        Map<K, T> picked = new LinkedHashMap<>();
        results.forEach((key, result) -> picked.put(key, result.get()));
        return picked;
    }

    /** Runs tasks in turn, away from the caller. */
    Executor queue() {
        return inline ? Runnable::run : new TaskQueue(execution);
    }

    /** One stretch of time for work. Lanes run side by side, so that each has the whole of it. */
    public final class Window {
        private final long end;
        private final Map<String, List<Job<?>>> lanes = new LinkedHashMap<>();

        private Window(long end) {
            this.end = end;
        }

        /** The result is there once the window is closed, if not before. */
        public <T> CompletableFuture<Outcome<T>> add(String lane, Supplier<Outcome<T>> work) {
            Job<T> job = new Job<>(work, new CompletableFuture<>());
            lanes.computeIfAbsent(lane, unused -> new ArrayList<>()).add(job);
            return job.result();
        }

        /**
         * Runs the work, and returns at the window's end.
         *
         * @param pickUp uses the results. It must be quick, and its time is hidden too.
         */
        @SuppressWarnings("FutureReturnValueIgnored")
        public <R> R close(Supplier<R> pickUp) {
            if (inline) {
                lanes.values().forEach(jobs -> jobs.forEach(Job::run));
                return pickUp.get();
            }
            List<Future<?>> running = new ArrayList<>();
            try {
                lanes.forEach((lane, jobs) -> running.add(execution.start(() -> run(lane, jobs))));
                execution.pauseUntil(end - MARGIN.toNanos());
            } finally {
                lanes.values().forEach(jobs -> jobs.forEach(Job::giveUp));
                // Interrupting a thread that is writing a file waits for the disk.
                execution.start(() -> running.forEach(work -> work.cancel(true)));
            }
            R picked = pickUp.get();
            execution.pauseUntil(end);
            return picked;
        }

        private void run(String lane, List<Job<?>> jobs) {
            if (!busyLanes.add(lane)) {
                jobs.forEach(Job::giveUp);
                return;
            }
            try {
                jobs.forEach(Job::run);
            } finally {
                busyLanes.remove(lane);
            }
        }
    }

    private record Job<T>(Supplier<Outcome<T>> work, CompletableFuture<Outcome<T>> result) {
        void run() {
            if (!result.isDone()) {
                result.complete(Outcome.attempt(work));
            }
        }

        void giveUp() {
            result.complete(Outcome.unknown(
                    Doubt.Reason.LIMIT,
                    "The granularity took too long to work out. A lower threshold or a simpler map helps."));
        }
    }
}
