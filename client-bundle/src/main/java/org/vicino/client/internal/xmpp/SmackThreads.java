package org.vicino.client.internal.xmpp;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.channels.Selector;
import java.util.List;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jivesoftware.smack.AbstractXMPPConnection;
import org.jivesoftware.smack.SmackReactor;
import org.jspecify.annotations.Nullable;

/**
 * Ends the threads that Smack shares among its connections, which would keep a stopped bundle's classes for ever. Smack
 * has no way to do so, hence the reflection. It reaches only into this bundle's own copy, of a known version.
 */
public final class SmackThreads {
    private static final int REACTOR_THREADS = 2;
    private static final long IDLE_SECONDS = 60;
    private static final int WAKE_UPS = 200;

    /** Held, since a logger that is collected forgets its level. Smack announces the end of each thread. */
    private static final Logger REACTOR_LOG = Logger.getLogger(SmackReactor.class.getName());

    private static boolean running;

    private SmackThreads() {}

    /** Call this before making a connection. */
    static synchronized void start() {
        if (!running) {
            reactor().setReactorThreadCount(REACTOR_THREADS);
            pool().setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
            running = true;
        }
    }

    /** Call this once all connections are closed. */
    public static synchronized void stop() throws InterruptedException {
        if (!running) {
            return;
        }
        running = false;
        REACTOR_LOG.setLevel(Level.WARNING);
        pool().setKeepAliveTime(1, TimeUnit.MILLISECONDS);
        List<?> threads = (List<?>) read(SmackReactor.class, "reactorThreads", reactor());
        Selector selector = (Selector) read(SmackReactor.class, "selector", reactor());
        List<Thread> ending =
                List.copyOf(threads).stream().map(Thread.class::cast).toList();
        ending.forEach(SmackThreads::requestShutdown);
        threads.clear();
        for (Thread thread : ending) {
            // They take turns at the selector, and a wake-up reaches only the one whose turn it is.
            for (int i = 0; i < WAKE_UPS && thread.isAlive(); i++) {
                selector.wakeup();
                thread.join(10);
            }
        }
    }

    private static SmackReactor reactor() {
        return (SmackReactor) read(AbstractXMPPConnection.class, "SMACK_REACTOR", null);
    }

    private static ThreadPoolExecutor pool() {
        return (ThreadPoolExecutor) read(AbstractXMPPConnection.class, "CACHED_EXECUTOR_SERVICE", null);
    }

    private static void requestShutdown(Thread reactor) {
        try {
            Method request = reactor.getClass().getDeclaredMethod("requestShutdown");
            request.setAccessible(true);
            request.invoke(reactor);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This Smack cannot end a reactor thread", e);
        }
    }

    private static Object read(Class<?> type, String name, @Nullable Object owner) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This Smack has no " + name, e);
        }
    }
}
