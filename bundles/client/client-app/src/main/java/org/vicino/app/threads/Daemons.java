package org.vicino.app.threads;

import java.util.concurrent.ThreadFactory;

/** Threads that do not keep the program running. */
public final class Daemons {
    private Daemons() {}

    public static ThreadFactory named(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
