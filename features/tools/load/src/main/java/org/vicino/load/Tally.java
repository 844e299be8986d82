package org.vicino.load;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.vicino.api.server.Refusal;

/** How the exchanges of one kind ended, and how long they took. */
final class Tally {
    private static final int DIGITS = 3;

    private final Histogram answered = new Histogram(DIGITS);
    private final Histogram deferred = new Histogram(DIGITS);
    private final Map<String, Long> errors = new TreeMap<>();
    private long pending;

    /**
     * Follows an exchange to its end.
     *
     * @param due when it should have started, by {@link System#nanoTime}. A generator that a slow server holds up would
     *     otherwise hide the wait.
     */
    void follow(long due, CompletableFuture<?> exchange) {
        synchronized (this) {
            pending++;
        }
        exchange.handle((result, failure) -> end(System.nanoTime() - due, failure))
                .exceptionally(never -> false);
    }

    /** Every exchange ends, at the latest by {@link Connection#TIMEOUT} for each stanza. */
    synchronized void awaitAll() throws InterruptedException {
        while (pending > 0) {
            wait();
        }
    }

    synchronized long answered() {
        return answered.getTotalCount();
    }

    /** How many were told to try later. */
    synchronized long deferred() {
        return deferred.getTotalCount();
    }

    /** How many failed in any other way: another refusal, a wrong reply or none. */
    synchronized long errors() {
        return errors.values().stream().mapToLong(count -> count).sum();
    }

    synchronized long unanswered() {
        return deferred() + errors();
    }

    synchronized Map<String, Long> causes() {
        return new TreeMap<>(errors);
    }

    synchronized double millis(double percentile) {
        return answered.getValueAtPercentile(percentile) / 1e3;
    }

    synchronized double deferredMillis(double percentile) {
        return deferred.getValueAtPercentile(percentile) / 1e3;
    }

    private synchronized boolean end(long nanos, @Nullable Throwable failure) {
        long micros = Math.max(0, nanos / 1000);
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (failure == null) {
            answered.recordValue(micros);
        } else if (cause instanceof Refusal refusal && refusal.condition() == Refusal.Condition.RESOURCE_CONSTRAINT) {
            deferred.recordValue(micros);
        } else {
            errors.merge(cause instanceof TimeoutException ? "No reply came." : String.valueOf(cause), 1L, Long::sum);
        }
        if (--pending == 0) {
            notifyAll();
        }
        return true;
    }
}
