package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.testbed.Cli;

/** Commands that serve no page. */
class WithoutPageIT {
    @TempDir
    private Path folder;

    @Test
    void anotherCommandLoadsNoClassOfTheWebBundle() throws Exception {
        assertThat(new Cli(folder, "", Map.of("JAVA_OPTS", "-verbose:class"), "at", "45.4642,9.19")
                        .succeeds()
                        .lines())
                .anyMatch(line -> line.contains(" org.vicino.location."))
                .noneMatch(line -> line.contains(" org.vicino.web."));
    }

    @Test
    void runFailsWithNoPageAndNoAccount() throws Exception {
        Cli.run(folder, "run", "--no-page").fails(2, "You are not logged in");
    }
}
