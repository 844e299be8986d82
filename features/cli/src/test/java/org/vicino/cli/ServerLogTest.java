package org.vicino.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.VicinoException;
import org.vicino.host.LogMessage;

class ServerLogTest {
    private Instant now = Instant.EPOCH;

    @Test
    void anErrorThatKeepsComingIsPrintedOnceAMinute() {
        StringWriter err = new StringWriter();
        ServerLog log = new ServerLog(new PrintWriter(new StringWriter()), new PrintWriter(err), () -> now);
        for (int second : List.of(0, 1, 59, 60, 61)) {
            now = Instant.ofEpochSecond(second);
            log.accept(new LogMessage(LogMessage.Level.ERROR, "org.vicino.a", "Down.", VicinoException.invalid("x")));
        }
        assertThat(err.toString().lines())
                .containsExactly("1970-01-01T00:00:00Z ERROR Down.", "1970-01-01T00:01:00Z ERROR Down.");
    }
}
