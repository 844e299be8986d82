package org.vicino.location.internal;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Feed;

/** The thread of a feed, and the gate through which it reaches the consumers. */
final class FeedThread implements Feed, Remarks {
    /** What the thread does. It ends by returning, or by the exception that closing the feed causes. */
    @FunctionalInterface
    interface Work {
        void run() throws IOException;
    }

    private static final int MOST_KINDS_OF_NOTE = 30;

    private final String name;
    private final Consumer<Fix> fixes;
    private final Consumer<String> notes;
    private final Set<String> noted = new HashSet<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private Closeable resource = () -> {};

    /** @param name what notes call the source */
    FeedThread(String name, Consumer<Fix> fixes, Consumer<String> notes) {
        this.name = name;
        this.fixes = fixes;
        this.notes = notes;
    }

    Feed start(Work work) {
        Thread thread = new Thread(() -> run(work), "vicino-location");
        thread.setDaemon(true);
        thread.start();
        return this;
    }

    private void run(Work work) {
        try {
            work.run();
        } catch (IOException | RuntimeException e) {
            note("Stopped, so the last fix will expire. " + (e instanceof VicinoException ? e.getMessage() : e));
        } finally {
            close();
        }
    }

    /** A fix that the consumer refuses does not end the feed. */
    synchronized void deliver(Fix fix) {
        checkOpen();
        try {
            fixes.accept(fix);
        } catch (VicinoException e) {
            once("A fix was refused", e.getMessage());
        }
    }

    synchronized void note(String sentences) {
        relay(name + ": " + sentences);
    }

    /** Passes on a note that already names the source. */
    synchronized void relay(String note) {
        if (closed.getCount() > 0) {
            notes.accept(note);
        }
    }

    /** A feed has no end at which to sum up, so it tells the first case of each kind. */
    synchronized void once(String what, String detail) {
        if (noted.size() < MOST_KINDS_OF_NOTE && noted.add(what)) {
            note((what + ". " + detail).strip());
        }
    }

    @Override
    public void add(String what, long line, String detail) {
        once(what, detail);
    }

    /** Waits in real time, and throws if the feed is closed meanwhile. */
    void pause(Duration time) {
        try {
            if (closed.await(time.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new CancellationException();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    void checkOpen() {
        if (closed.getCount() == 0) {
            throw new CancellationException();
        }
    }

    /** Names what the thread may be blocked on, in place of what it named before. Closing the feed closes that. */
    synchronized <T extends Closeable> T blockingOn(T next) throws IOException {
        if (closed.getCount() == 0) {
            next.close();
        }
        checkOpen();
        resource = next;
        return next;
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        try {
            resource.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing is lost.
            return;
        }
    }
}
