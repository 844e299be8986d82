package org.vicino.client.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;

/** Tells listeners of failures that no caller is waiting for. */
final class Problems implements Consumer<VicinoException> {
    private static final System.Logger LOG = System.getLogger(Problems.class.getName());

    private final List<Consumer<VicinoException>> listeners = new CopyOnWriteArrayList<>();
    private volatile boolean silent;

    /** Work that is cut off by closing the session is no problem. */
    void silence() {
        silent = true;
    }

    void listen(Consumer<VicinoException> listener) {
        listeners.add(listener);
    }

    /** Runs the work. A failure is reported, so that the schedule outlives it. */
    void guard(Runnable work) {
        try {
            work.run();
        } catch (VicinoException e) {
            accept(e);
        } catch (RuntimeException | LinkageError e) {
            accept(new VicinoException(VicinoException.Kind.INVALID, "Unexpected failure: " + e, e));
        }
    }

    @Override
    public void accept(VicinoException problem) {
        if (silent) {
            return;
        }
        if (listeners.isEmpty()) {
            LOG.log(System.Logger.Level.WARNING, problem.getMessage());
        }
        for (Consumer<VicinoException> listener : listeners) {
            try {
                listener.accept(problem);
            } catch (RuntimeException e) {
                LOG.log(System.Logger.Level.WARNING, "A listener for problems failed", e);
            }
        }
    }
}
