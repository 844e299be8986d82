package org.vicino.sandbox;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;

/** Temporary folders that may hold a virtual clock. */
public final class ScratchFolders {
    private ScratchFolders() {}

    public static Path create(String prefix) {
        try {
            return Files.createTempDirectory(prefix);
        } catch (IOException e) {
            throw VicinoException.storage("create a scratch folder", e);
        }
    }

    public static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            // Windows cannot delete the clock's file while it is mapped.
            files.sorted(Comparator.reverseOrder())
                    .map(Path::toFile)
                    .filter(file -> !file.delete())
                    .forEach(File::deleteOnExit);
        } catch (IOException e) {
            throw VicinoException.storage("delete " + folder, e);
        }
    }
}
