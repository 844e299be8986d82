package org.vicino.client.core.wall;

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
public final class Listeners {
    private static final Logger LOG = Logger.getLogger(Listeners.class.getName());

    public final List<Consumer<List<Answer>>> ofAnswers = new CopyOnWriteArrayList<>();
    public final List<Consumer<Alert>> ofAlerts = new CopyOnWriteArrayList<>();
    public final List<Consumer<VicinoException>> ofProblems = new CopyOnWriteArrayList<>();

    public final List<Consumer<List<Address>>> ofRequests = new CopyOnWriteArrayList<>();
    public final List<Runnable> ofRecovery = new CopyOnWriteArrayList<>();
    private final Executor queue;

    private final AtomicReference<List<Address>> requests = new AtomicReference<>(List.of());
    private final AtomicBoolean requestsUntold = new AtomicBoolean();

    /** Answers hold maps, so behind a slow listener only the latest wait. */
    private final AtomicReference<@Nullable List<Answer>> untold = new AtomicReference<>();

    private volatile boolean closing;

    public Listeners(Workers workers) {
        this.queue = workers.queue();
    }

    public void tell(List<Answer> answers) {
        if (untold.getAndSet(answers) == null) {
            queue.execute(() -> call(ofAnswers, Objects.requireNonNull(untold.getAndSet(null))));
        }
    }

    public void tell(Alert alert) {
        queue.execute(() -> call(ofAlerts, alert));
    }

    public void tellRequests(List<Address> latest) {
        if (!requests.getAndSet(latest).equals(latest) && !requestsUntold.getAndSet(true)) {
            queue.execute(() -> {
                requestsUntold.set(false);
                call(ofRequests, Objects.requireNonNull(requests.get()));
            });
        }
    }

    public void tellRecovery() {
        queue.execute(() -> ofRecovery.forEach(this::guard));
    }

    public void tell(VicinoException problem) {
        if (!closing) {
            queue.execute(() -> report(problem));
        }
    }

    /** Runs work that no caller waits for. Any failure is told, so that the schedule outlives it. */
    public void guard(Runnable work) {
        try {
            work.run();
        } catch (VicinoException e) {
            tell(e);
        } catch (RuntimeException | Error e) {
            tell(new VicinoException(VicinoException.Kind.INVALID, "Unexpected failure: " + e, e));
        }
    }

    /** A new queue, whose tasks may fail. */
    public Executor guardedQueue(Workers workers) {
        Executor own = workers.queue();
        return task -> own.execute(() -> guard(task));
    }

    /** Work that is cut off by closing the session is no problem. */
    public void ignoreProblems() {
        closing = true;
    }

    /** Runs the task once all that was told so far has been heard. */
    public void afterwards(Runnable task) {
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
