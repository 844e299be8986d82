package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.vicino.api.VicinoException;

/** An open file whose start has been looked at, to tell its format. It is read in one pass, so it may be a pipe. */
public final class SniffedFile implements AutoCloseable {
    private static final int START = 1 << 18;

    private final String name;
    private final Unpacked.Kind kind;
    private final InputStream in;
    private final String start;

    private SniffedFile(String name, Unpacked.Kind kind, InputStream file) throws IOException {
        this.name = name;
        this.kind = kind;
        byte[] bytes = file.readNBytes(START);
        in = Unpacked.joined(bytes, file);
        StringBuilder text = new StringBuilder();
        TextFile first = TextFile.openLeniently(name, new ByteArrayInputStream(bytes), UTF_8);
        for (int c = first.read(); c >= 0; c = first.read()) {
            text.append((char) c);
        }
        start = text.toString();
    }

    public static SniffedFile open(InputFile file, Unpacked.Kind kind) {
        InputStream in = Unpacked.open(file, kind);
        try {
            try {
                return new SniffedFile(file.name(), kind, in);
            } catch (IOException | VicinoException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw VicinoException.storage("read " + file.name(), e);
        }
    }

    public String start() {
        return start;
    }

    /** The name of the first element, if the file is XML. */
    public Optional<String> root() {
        return XmlText.root(start).map(XmlText.Root::name);
    }

    /** The text of a format in which names matter, so that a wrong encoding is a fault. */
    public TextFile text() {
        return TextFile.open(name, in);
    }

    /** The text of a format in which only ASCII matters. */
    public TextFile lenientText() {
        return TextFile.openLeniently(name, in, UTF_8);
    }

    public XmlText xml() {
        return new XmlText(
                TextFile.openLeniently(name, in, XmlText.declaredEncoding(start)),
                XmlText.root(start).orElseThrow(),
                kind);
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
