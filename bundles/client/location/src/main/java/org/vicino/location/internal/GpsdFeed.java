package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.location.Feed;
import org.vicino.text.TimeHints;

/** Follows gpsd by its JSON protocol, which takes one command and so needs no client library. */
final class GpsdFeed {
    private static final String GREETING = "{\"class\":\"VERSION\"";
    private static final String WATCH = "?WATCH={\"enable\":true,\"json\":true,\"nmea\":true};\n";
    private static final int ANSWER_MILLIS = 5_000;

    /** A host that vanishes closes nothing, so a connection this quiet is replaced. */
    private static final int SILENCE_MILLIS = 60_000;

    private static final Duration RETRY = Duration.ofSeconds(1);

    private final GpsdAddress address;
    private final FeedThread feed;
    private final LiveFixes fixes;

    GpsdFeed(GpsdAddress address, FeedThread feed, Clock clock) {
        this.address = address;
        this.feed = feed;
        fixes = new LiveFixes(feed, clock);
    }

    /** The first connection is made at once, so that a wrong address is an error and not an endless wait. */
    Feed follow() {
        try {
            Socket first = connect();
            return feed.start(() -> run(first));
        } catch (IOException e) {
            String why = e instanceof UnknownHostException ? "there is no such host" : e.getMessage();
            throw new VicinoException(
                    VicinoException.Kind.UNREACHABLE,
                    "Cannot reach " + address + ": " + why + ". Check the address, and that gpsd is running.",
                    e);
        }
    }

    private void run(Socket first) {
        for (Socket socket = first; ; socket = reconnect()) {
            try (Socket open = socket) {
                read(open.getInputStream());
            } catch (SocketTimeoutException e) {
                feed.once("Nothing came for a minute", "Check that gpsd has a receiver.");
            } catch (IOException e) {
                feed.once("The connection was lost", "Vicino reconnects by itself, now and whenever it happens again.");
            }
        }
    }

    private void read(InputStream in) throws IOException {
        Lines lines = new Lines(reports());
        byte[] bytes = new byte[4096];
        // The rest of the greeting holds no report.
        int c = in.read();
        while (c >= 0 && c != '\n') {
            c = in.read();
        }
        for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
            lines.accept(bytes, count);
        }
        throw new EOFException();
    }

    /** gpsd 3.22 can report the coordinates of void sentences as a fix. It sends the sentences first, so they veto it. */
    private Consumer<String> reports() {
        NmeaVerdict verdict = new NmeaVerdict();
        NmeaScanner nmea = new NmeaScanner(verdict::accept, feed);
        Consumer<String> json = JsonTrack.live(
                TimeHints.NONE,
                point -> {
                    if (!verdict.isVoid()) {
                        fixes.accept(point);
                    }
                },
                feed);
        return line -> {
            if (line.startsWith("{")) {
                json.accept(line);
            } else {
                nmea.acceptLine(line);
            }
        };
    }

    private Socket reconnect() {
        while (true) {
            feed.pause(RETRY);
            try {
                return connect();
            } catch (IOException e) {
                feed.once("It does not answer", "The last fix expires unless it comes back.");
            }
        }
    }

    /** A name such as localhost may have an address on which gpsd does not listen. */
    private Socket connect() throws IOException {
        IOException failure = new UnknownHostException();
        for (InetAddress host : InetAddress.getAllByName(address.host())) {
            Socket socket = feed.blockingOn(new Socket());
            try {
                socket.connect(new InetSocketAddress(host, address.port()), ANSWER_MILLIS);
                watch(socket);
                return socket;
            } catch (IOException e) {
                socket.close();
                failure = e;
            }
        }
        throw failure;
    }

    private static void watch(Socket socket) throws IOException {
        socket.setSoTimeout(ANSWER_MILLIS);
        if (!new String(socket.getInputStream().readNBytes(GREETING.length()), US_ASCII).equals(GREETING)) {
            throw new ProtocolException("what answers there is not gpsd");
        }
        socket.getOutputStream().write(WATCH.getBytes(US_ASCII));
        socket.setSoTimeout(SILENCE_MILLIS);
    }
}
