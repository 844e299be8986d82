package org.vicino.component.internal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.vicino.api.VicinoException;
import org.vicino.iq.IqResponder;

/** Keeps the component connected, and passes its requests to the responder. */
final class Uplink {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5000;

    /** Hears of each connection, and of each failure that differs from the one before. */
    interface Listener {
        void connected(boolean overLoopback);

        void failed(VicinoException cause);
    }

    private final Endpoint endpoint;
    private final Duration patience;
    private final IqResponder responder;
    private final Listener listener;
    private final Thread thread = new Thread(this::run, "vicino-component");
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile Stream stream;
    private String lastFailure = "";

    Uplink(Endpoint endpoint, Duration patience, IqResponder responder, Listener listener) {
        this.endpoint = endpoint;
        this.patience = patience;
        this.responder = responder;
        this.listener = listener;
        this.stream = new Stream(endpoint, patience);
        thread.setDaemon(true);
    }

    /** Does nothing after the first time. */
    synchronized void start() {
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
    }

    void stop() throws InterruptedException {
        stopping.countDown();
        stream.close();
        thread.join(patience.toMillis());
    }

    private void run() {
        long pause = FIRST_PAUSE_MILLIS;
        try {
            while (stopping.getCount() > 0) {
                long start = System.nanoTime();
                report(serve(stream));
                // Only a connection that lasted resets the pause, or two nodes could oust each other at full speed.
                boolean lasted = System.nanoTime() - start > TimeUnit.MILLISECONDS.toNanos(LONGEST_PAUSE_MILLIS);
                pause = lasted ? FIRST_PAUSE_MILLIS : Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
                stream = new Stream(endpoint, patience);
                if (stopping.await(pause, TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private VicinoException serve(Stream present) {
        try {
            return present.run(new Stream.Listener() {
                @Override
                public void accepted(boolean overLoopback) {
                    lastFailure = "";
                    listener.connected(overLoopback);
                }

                @Override
                public void received(Element stanza) {
                    Request.of(stanza, endpoint.address())
                            .ifPresent(request -> responder.answer(request::read, request, present::send));
                }
            });
        } catch (RuntimeException | LinkageError e) {
            return new VicinoException(
                    VicinoException.Kind.UNREACHABLE,
                    "The component failed with " + e.getClass().getName() + ".",
                    IqResponder.withoutMessage(e));
        }
    }

    private void report(VicinoException failure) {
        if (stopping.getCount() > 0 && !failure.getMessage().equals(lastFailure)) {
            lastFailure = failure.getMessage();
            listener.failed(failure);
        }
    }
}
