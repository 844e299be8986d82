package org.vicino.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;
import org.vicino.host.LogMessage;
import org.vicino.host.LogMessage.Level;

/** The log of {@code vicino serve}. In an outage every request fails alike, so an error repeats once a minute. */
final class ServerLog implements Consumer<LogMessage> {
    private static final int QUIET_SECONDS = 60;
    private static final int FRAMES = 8;

    private final PrintWriter out;
    private final PrintWriter err;
    private final InstantSource clock;
    private String lastError = "";
    private Instant quietUntil = Instant.MIN;

    ServerLog(PrintWriter out, PrintWriter err, InstantSource clock) {
        this.out = out;
        this.err = err;
        this.clock = clock;
    }

    @Override
    public synchronized void accept(LogMessage message) {
        Instant now = clock.instant();
        if (message.level() == Level.ERROR) {
            if (message.text().equals(lastError) && now.isBefore(quietUntil)) {
                return;
            }
            lastError = message.text();
            quietUntil = now.plusSeconds(QUIET_SECONDS);
        }
        String line = now.truncatedTo(ChronoUnit.SECONDS) + " " + message.level() + " " + message.text();
        if (message.level() != Level.INFO) {
            err.println(line);
            // The log service hands on a copy of the cause, of a class of its own but with the text of the original.
            Stream.ofNullable(message.cause())
                    .filter(cause -> !isExplained(cause))
                    .flatMap(cause -> Stream.of(cause.getStackTrace()).limit(FRAMES))
                    .forEach(frame -> err.println("    at " + frame));
        } else if (message.source().startsWith("org.vicino.")) {
            out.println(line);
        }
    }

    private static boolean isExplained(Throwable cause) {
        return cause.toString().contains(VicinoException.class.getName());
    }
}
