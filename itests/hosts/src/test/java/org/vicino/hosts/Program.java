package org.vicino.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A running command, with its two outputs in one file. It ends by itself if the test dies. */
final class Program implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Process timeout;
    private final Path output;

    Program(ProcessBuilder command, Path folder) throws IOException {
        output = Files.createTempFile(folder, "output", ".txt");
        command.command().addAll(0, List.of("/usr/bin/timeout", "--kill-after=20", "300"));
        timeout = command.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    String output() {
        try {
            return new String(Files.readAllBytes(output), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long count(String text) {
        return Pattern.compile(Pattern.quote(text)).matcher(output()).results().count();
    }

    Program type(String line) throws IOException {
        timeout.getOutputStream().write((line + "\n").getBytes(UTF_8));
        timeout.getOutputStream().flush();
        return this;
    }

    Program awaitOutput(String text) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).until(() -> count(text) > 0 || !timeout.isAlive());
        assertThat(output()).contains(text);
        return this;
    }

    /** Waits for the end, checks the exit code, and returns the output. */
    String endsWith(int code) throws InterruptedException {
        try {
            assertThat(timeout.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(this::output)
                    .isTrue();
            assertThat(timeout.exitValue()).as(this::output).isEqualTo(code);
            return output();
        } finally {
            close();
        }
    }

    /** Sends SIGKILL. */
    void kill() {
        timeout.descendants().forEach(ProcessHandle::destroyForcibly);
        timeout.onExit().join();
    }

    @Override
    public void close() {
        timeout.destroy();
        timeout.onExit().join();
    }
}
