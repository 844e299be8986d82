package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.vicino.api.VicinoException;
import org.vicino.text.TextFile;

/** An open file whose format is known. It is read in one pass, so it may be a pipe. */
final class TrackFile implements AutoCloseable {
    /** How many bytes are looked at to tell the format. */
    private static final int START = 1 << 18;

    private final String name;
    private final InputStream in;
    private final String start;
    private final Format format;

    private TrackFile(String name, InputStream file) throws IOException {
        this.name = name;
        byte[] bytes = file.readNBytes(START);
        in = new SequenceInputStream(new ByteArrayInputStream(bytes), file);
        StringWriter text = new StringWriter();
        TextFile.openLeniently(name, new ByteArrayInputStream(bytes), UTF_8).transferTo(text);
        start = text.toString();
        format = Format.of(start);
    }

    static TrackFile open(Path file) {
        if (Files.isDirectory(file)) {
            throw VicinoException.invalid(file + " is a folder. Name a file in it.");
        }
        try {
            InputStream in = Files.newInputStream(file);
            try {
                return new TrackFile(file.toString(), in);
            } catch (IOException | VicinoException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw VicinoException.storage("read " + file, e);
        }
    }

    Format format() {
        return format;
    }

    /** The text of a table, where a wrong encoding is a fault. */
    TextFile text() {
        return TextFile.open(name, in);
    }

    /** The text of a format in which only ASCII matters. */
    TextFile lenientText() {
        return TextFile.openLeniently(name, in, UTF_8);
    }

    XmlText xml() {
        return new XmlText(
                TextFile.openLeniently(name, in, XmlText.declaredEncoding(start)),
                XmlText.root(start).orElseThrow());
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw VicinoException.storage("close " + name, e);
        }
    }
}
