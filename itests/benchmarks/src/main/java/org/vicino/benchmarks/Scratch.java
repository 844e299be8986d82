package org.vicino.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;

/** The folder of one run, which holds the users' keys. It goes when the run ends, even by Ctrl-C. */
final class Scratch implements AutoCloseable {
    final Path folder;

    private final Thread onExit = new Thread(this::delete, "vicino-bench-exit");

    Scratch() {
        try {
            folder = Files.createTempDirectory("vicino-bench");
        } catch (IOException e) {
            throw VicinoException.storage("create a scratch folder", e);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        delete();
    }

    private void delete() {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw VicinoException.storage("delete " + folder, e);
        }
    }
}
