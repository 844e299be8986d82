package org.vicino.itests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands that serve no page. */
class WithoutPageIT {
    @TempDir
    private Path folder;

    @Test
    void anotherCommandLoadsNoClassOfTheWebBundle() throws Exception {
        assertThat(exitCodeOf(List.of("-verbose:class"), "at", "45.4642,9.19")).isZero();
        assertThat(Files.readAllLines(folder.resolve("output")))
                .anyMatch(line -> line.contains(" org.vicino.location.internal."))
                .noneMatch(line -> line.contains(" org.vicino.web."));
    }

    @Test
    void runFailsWithNoPageAndNoAccount() throws Exception {
        assertThat(exitCodeOf(List.of(), "run", "--no-page")).isNotZero();
        assertThat(folder.resolve("output")).content().contains("You are not logged in");
    }

    private int exitCodeOf(List<String> javaOptions, String command, String argument) throws Exception {
        Process process = RunningClient.start(
                javaOptions, List.of(command, argument, "--home=" + folder.resolve("home")), folder.resolve("output"));
        try {
            assertThat(process.waitFor(1, TimeUnit.MINUTES))
                    .as("the command ends")
                    .isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }
}
