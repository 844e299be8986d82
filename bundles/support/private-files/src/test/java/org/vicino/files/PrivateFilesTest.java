package org.vicino.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.VicinoException;

class PrivateFilesTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyTheOwnerCanReadWhatIsWrittenEvenOverAReadableFile() throws IOException {
        Path home = folder.resolve("a/home");
        PrivateFiles.createFolder(home);
        Path file = Files.writeString(home.resolve("keys"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));

        PrivateFiles.write(file, new byte[] {1});

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(file).hasBinaryContent(new byte[] {1});
    }

    @Test
    void aDraftLeftByACrashIsReplaced() throws IOException {
        Files.writeString(folder.resolve("keys.vicino-draft"), "half");

        PrivateFiles.write(folder.resolve("keys"), new byte[] {2});

        assertThat(folder.toFile().list()).containsExactly("keys");
    }

    @Test
    void aFailedWriteNamesTheFileAndKeepsTheOldContent() throws IOException {
        Path file = Files.writeString(folder.resolve("keys"), "old");
        Files.createDirectories(folder.resolve("keys.vicino-draft/obstacle"));

        assertThatThrownBy(() -> PrivateFiles.write(file, new byte[] {3}))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("Cannot write " + file);
        assertThat(file).hasContent("old");
    }
}
