package org.vicino.geodesy;

import org.vicino.api.VicinoException;

/** Ends the work of a thread that was interrupted. Every loop whose length a buddy can choose passes through here. */
public final class Interruption {
    private Interruption() {}

    /** Leaves the thread's flag set. The kind is not INVALID, since the input may be sound and worth another try. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "The work on a granularity was interrupted.");
        }
    }

    /** For a loop of tiny steps: checks at step 0, and then at one in 64. */
    public static void checkAt(int step) {
        if ((step & 63) == 0) {
            check();
        }
    }
}
