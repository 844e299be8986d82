package org.vicino.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** A user's file, which is on disk or was uploaded. */
public final class InputFile {
    private final String name;
    private final Optional<Path> path;
    private final Bytes upload;

    private InputFile(String name, Optional<Path> path, Bytes upload) {
        this.name = name;
        this.path = path;
        this.upload = upload;
    }

    public static InputFile of(Path file) {
        return new InputFile(file.toString(), Optional.of(file), Bytes.EMPTY);
    }

    public static InputFile of(String name, Bytes content) {
        return new InputFile(name, Optional.empty(), content);
    }

    /** What messages call the file. */
    public String name() {
        return name;
    }

    InputStream open() throws IOException {
        if (path.filter(Files::isDirectory).isPresent()) {
            throw VicinoException.invalid(name + " is a folder. Name a file in it.");
        }
        return path.isPresent() ? Files.newInputStream(path.get()) : new ByteArrayInputStream(upload.toArray());
    }

    /** A pipe is not. */
    boolean isSeekable() {
        return path.map(Files::isRegularFile).orElse(true);
    }

    /** Java reads a zip's directory only from disk, so an upload lies in a private file until the zip is closed. */
    ZipFile openZip() throws IOException {
        // Any bytes are names in Latin-1, and those that are marked as UTF-8 are still read so.
        if (path.isPresent()) {
            return new ZipFile(path.get().toFile(), StandardCharsets.ISO_8859_1);
        }
        Path copy = Files.createTempFile("vicino", ".zip");
        try {
            return new ZipFile(
                    Files.write(copy, upload.toArray()).toFile(),
                    ZipFile.OPEN_READ | ZipFile.OPEN_DELETE,
                    StandardCharsets.ISO_8859_1);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }
}
