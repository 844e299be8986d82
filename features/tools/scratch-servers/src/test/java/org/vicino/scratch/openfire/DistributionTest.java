package org.vicino.scratch.openfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistributionTest {
    @TempDir
    Path home;

    @Test
    void namesWhatAnInstallationLacks() throws IOException {
        assertRefused(home.resolve("absent"), "no such folder");
        assertRefused(home, "lib/xmppserver-*.jar");
        create("lib/xmppserver-5.1.1.jar");
        assertRefused(home, "openfire_hsqldb.sql");
        create(Distribution.SCHEMA);
        assertThat(Distribution.installed(home).home()).isEqualTo(home);
    }

    @Test
    void saysHowToGetTheEmbeddedOpenfire() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distribution.embedded(home))
                .withMessageContaining("mvn package");
    }

    private static void assertRefused(Path folder, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Distribution.installed(folder))
                .withMessageContainingAll(folder.toString(), "not an Openfire installation", cause);
    }

    private void create(String name) throws IOException {
        Path file = home.resolve(name);
        Files.createDirectories(file.getParent());
        Files.createFile(file);
    }
}
