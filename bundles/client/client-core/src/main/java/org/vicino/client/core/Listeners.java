package org.vicino.client.core;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;

/** Tells the program of answers, alerts and problems, in turn and behind the wall. */
final class Listeners {
    private static final Logger LOG = Logger.getLogger(Listeners.class.getName());

    final List<Consumer<List<Answer>>> ofAnswers = new CopyOnWriteArrayList<>();
    final List<Consumer<Alert>> ofAlerts = new CopyOnWriteArrayList<>();
    final List<Consumer<VicinoException>> ofProblems = new CopyOnWriteArrayList<>();

    final List<Consumer<List<Address>>> ofRequests = new CopyOnWriteArrayList<>();
    final List<Runnable> ofRecovery = new CopyOnWriteArrayList<>();
    private final Executor queue;
    private final AtomicBoolean outage = new AtomicBoolean();
    private final AtomicReference<List<Address>> requests = new AtomicReference<>(List.of());
    private final AtomicBoolean requestsUntold = new AtomicBoolean();

    /** Answers hold maps, so behind a slow listener only the latest wait. */
    private final AtomicReference<@Nullable List<Answer>> untold = new AtomicReference<>();

    private volatile boolean closing;

    Listeners(Executor queue) {
        this.queue = queue;
    }

    void tell(List<Answer> answers) {
        if (untold.getAndSet(answers) == null) {
            queue.execute(() -> call(ofAnswers, Objects.requireNonNull(untold.getAndSet(null))));
        }
    }

    void tell(Alert alert) {
        queue.execute(() -> call(ofAlerts, alert));
    }

    void tellRequests(List<Address> latest) {
        if (!requests.getAndSet(latest).equals(latest) && !requestsUntold.getAndSet(true)) {
            queue.execute(() -> {
                requestsUntold.set(false);
                call(ofRequests, Objects.requireNonNull(requests.get()));
            });
        }
    }

    /** The server has answered. */
    void tellReached() {
        if (outage.getAndSet(false)) {
            queue.execute(() -> ofRecovery.forEach(this::guard));
        }
    }

    boolean isInOutage() {
        return outage.get();
    }

    /** Runs work that talks to the server, and whose failure may so begin an outage. Nothing behind the wall may. */
    void guardExchange(Runnable work) {
        guard(() -> {
            try {
                work.run();
            } catch (VicinoException e) {
                tellOfExchange(e);
            }
        });
    }

    void tellOfExchange(VicinoException problem) {
        outage.compareAndSet(false, problem.isOutage());
        tell(problem);
    }

    void tell(VicinoException problem) {
        if (!closing) {
            queue.execute(() -> report(problem));
        }
    }

    /** Runs work that no caller waits for. Any failure is told, so that the schedule outlives it. */
    void guard(Runnable work) {
        try {
            work.run();
        } catch (VicinoException e) {
            tell(e);
        } catch (RuntimeException | Error e) {
            tell(new VicinoException(VicinoException.Kind.INVALID, "Unexpected failure: " + e, e));
        }
    }

    /** Work that is cut off by closing the session is no problem. */
    void ignoreProblems() {
        closing = true;
    }

    /** Runs the task once all that was told so far has been heard. */
    void afterwards(Runnable task) {
        queue.execute(task);
    }

    private <T> void call(List<Consumer<T>> listeners, T news) {
        listeners.forEach(listener -> guard(() -> listener.accept(news)));
    }

    private void report(VicinoException problem) {
        if (ofProblems.isEmpty()) {
            LOG.warning(problem.getMessage());
        }
        for (Consumer<VicinoException> listener : ofProblems) {
            try {
                listener.accept(problem);
            } catch (RuntimeException | Error e) {
                LOG.log(Level.WARNING, "A listener for problems failed", e);
            }
        }
    }
}
