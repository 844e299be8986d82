package org.vicino.client.core.host;

import java.util.concurrent.Future;

/** The host's threads, and real time. */
public interface Execution {
    /** Starts work on a thread that is not busy with other work. Cancelling it interrupts that thread. */
    Future<?> start(Runnable work);

    /** As {@link System#nanoTime}. */
    long nanoTime();

    /** Returns when {@link #nanoTime} has that value, and no sooner even if the thread is interrupted. */
    void pauseUntil(long nanoTime);

    /** Whether the host sleeps until work is due. It is then not woken for repairs, which wait for the next slot. */
    default boolean sleeps() {
        return false;
    }

    /** Work has fallen due sooner than {@link Recurring#nextDue} last said. Locks are held, so this must not wait. */
    default void dueSooner() {}
}
