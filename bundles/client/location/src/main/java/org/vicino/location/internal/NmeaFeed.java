package org.vicino.location.internal;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.vicino.api.VicinoException;
import org.vicino.api.location.Feed;

/** Follows NMEA on a stream. */
final class NmeaFeed {
    private NmeaFeed() {}

    /** Leaves the stream open. A read that is blocked when the feed closes ends with the next byte. */
    static Feed follow(InputStream in, FeedThread feed, Clock clock) {
        return feed.start(() -> read(in, feed, clock));
    }

    /** Follows a serial device or a named pipe. Opening a pipe waits for its writer, so the feed's thread does it. */
    static Feed follow(Path device, FeedThread feed, Clock clock) {
        if (!Files.isReadable(device)) {
            throw VicinoException.storage("read " + device, new AccessDeniedException(device.toString()));
        }
        return feed.start(() ->
                read(new BufferedInputStream(feed.blockingOn(new FileInputStream(device.toFile()))), feed, clock));
    }

    private static void read(InputStream in, FeedThread feed, Clock clock) throws IOException {
        NmeaLive receiver = new NmeaLive(clock::instant, new LiveFixes(feed, clock));
        NmeaScanner scanner = new NmeaScanner(receiver::accept, feed);
        for (int c = in.read(); c >= 0; c = in.read()) {
            feed.checkOpen();
            scanner.accept(c);
            if (receiver.isHolding() && pauses(in, feed)) {
                receiver.release();
            }
        }
        scanner.accept('\n');
        receiver.release();
        feed.note("The input has ended, so no more fixes will come.");
    }

    /** The sentences of one epoch come in a burst, so half a second of silence ends it. */
    private static boolean pauses(InputStream in, FeedThread feed) throws IOException {
        for (int glance = 0; glance < 50 && in.available() == 0; glance++) {
            feed.pause(Duration.ofMillis(10));
        }
        return in.available() == 0;
    }
}
