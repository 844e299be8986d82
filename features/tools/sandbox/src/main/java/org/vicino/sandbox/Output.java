package org.vicino.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.vicino.api.VicinoException;

/** A file that takes the place of an older one only once it is complete. */
public final class Output implements AutoCloseable {
    private final Path file;
    private final Path draft;
    private final Writer writer;

    public Output(Path file) {
        if (Files.isDirectory(file)) {
            throw VicinoException.invalid("Cannot write " + file + ": it is a folder.");
        }
        this.file = file;
        // A device, a pipe or a link is written in place.
        boolean replaceable =
                Files.notExists(file) || Files.isRegularFile(file, java.nio.file.LinkOption.NOFOLLOW_LINKS);
        this.draft = replaceable ? file.resolveSibling(file.getFileName() + ".part") : file;
        try {
            this.writer = Files.newBufferedWriter(draft, UTF_8);
        } catch (IOException e) {
            throw VicinoException.storage("write " + file, e);
        }
    }

    public synchronized void line(String text) {
        try {
            writer.write(text + "\n");
        } catch (IOException e) {
            throw VicinoException.storage("write " + file, e);
        }
    }

    public void complete() {
        try {
            writer.close();
            Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw VicinoException.storage("write " + file, e);
        }
    }

    @Override
    public void close() {
        try {
            writer.close();
            if (!draft.equals(file)) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw VicinoException.storage("write " + file, e);
        }
    }
}
