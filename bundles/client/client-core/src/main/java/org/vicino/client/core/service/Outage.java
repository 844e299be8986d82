package org.vicino.client.core.service;

import java.util.concurrent.atomic.AtomicBoolean;
import org.vicino.api.VicinoException;
import org.vicino.client.core.wall.Listeners;

/** Whether work that no caller waits for has found the service out of reach. It tells the listeners of both ends. */
public final class Outage {
    private final Listeners listeners;
    private final AtomicBoolean ongoing = new AtomicBoolean();

    Outage(Listeners listeners) {
        this.listeners = listeners;
    }

    public boolean isOngoing() {
        return ongoing.get();
    }

    /** Runs work that talks to the server, and tells of its failure. */
    public void watch(Runnable work) {
        listeners.guard(() -> {
            try {
                work.run();
            } catch (VicinoException e) {
                tell(e);
            }
        });
    }

    /** Tells of a failure to talk to the server, which may begin an outage. */
    public void tell(VicinoException problem) {
        ongoing.compareAndSet(false, problem.isOutage());
        listeners.tell(problem);
    }

    /** The server has answered. */
    void end() {
        if (ongoing.getAndSet(false)) {
            listeners.tellRecovery();
        }
    }
}
