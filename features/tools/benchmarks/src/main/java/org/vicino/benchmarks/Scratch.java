package org.vicino.benchmarks;

import java.nio.file.Path;
import org.vicino.sandbox.ScratchFolders;

/** The folder of one run, which holds the users' keys. It goes when the run ends, even by Ctrl-C. */
final class Scratch implements AutoCloseable {
    final Path folder;

    private final Thread onExit = new Thread(this::delete, "vicino-bench-exit");

    Scratch() {
        folder = ScratchFolders.create("vicino-bench");
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        delete();
    }

    private void delete() {
        ScratchFolders.delete(folder);
    }
}
