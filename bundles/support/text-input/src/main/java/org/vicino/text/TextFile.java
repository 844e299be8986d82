package org.vicino.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;

/**
 * A file's text, without its byte-order mark and with every line ending as {@code \n}. It may be UTF-8, UTF-16 or
 * UTF-32. Anything else is read as Windows-1252, which keeps ASCII right and different names different, and {@link
 * #notes} says so. Every failure is a {@link VicinoException} that names the file.
 *
 * <p>It reads ahead, so it does not suit a live feed.
 */
public final class TextFile extends Reader {
    static final int LONGEST_LINE = 1 << 20;

    private final String name;
    private final InputStream in;
    private final Decoder decoder;
    private final CharBuffer chars = CharBuffer.allocate(Decoder.WINDOW).flip();
    private long line = 1;
    private boolean afterReturn;

    private TextFile(String name, InputStream in, @Nullable Charset lenient) throws IOException {
        this.name = name;
        this.in = in;
        decoder = new Decoder(in, lenient);

        if (!fill()) {
            throw VicinoException.invalid(name + " is empty.");
        }
    }

    /** Opens a table, unpacked if need be, or says why it cannot: it is missing, unreadable, empty, a folder or not text. */
    public static TextFile open(Path file) {
        return open(file.toString(), Unpacked.open(InputFile.of(file), Unpacked.Kind.TABLE));
    }

    /** Takes over a stream, which messages call by the name. */
    public static TextFile open(String name, InputStream in) {
        return open(name, in, null);
    }

    /**
     * Takes over a stream of which only the ASCII matters, such as a receiver's log with binary data in it. Bytes that
     * do not fit the encoding become U+FFFD, so names cannot be trusted.
     *
     * @param unmarked the encoding, unless the start of the stream shows a form of Unicode
     */
    public static TextFile openLeniently(String name, InputStream in, Charset unmarked) {
        return open(name, in, unmarked);
    }

    private static TextFile open(String name, InputStream in, @Nullable Charset lenient) {
        try {
            return new TextFile(name, in, lenient);
        } catch (IOException e) {
            close(name, in);
            throw VicinoException.storage("read " + name, e);
        } catch (VicinoException e) {
            close(name, in);
            throw e;
        }
    }

    public String name() {
        return name;
    }

    /** The number of the line that is read next, from 1. */
    public long line() {
        return line;
    }

    /** Sentences about what was guessed so far. Show them to the user after reading. */
    public List<String> notes() {
        return decoder.legacy()
                ? List.of(
                        name + " is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.")
                : List.of();
    }

    /** Returns the next line without its ending, or null after the last. A line may have a million characters. */
    public @Nullable String readLine() {
        StringBuilder text = new StringBuilder();
        for (int c = read(); c != '\n'; c = read()) {
            if (c < 0) {
                return text.isEmpty() ? null : text.toString();
            }
            if (text.length() == LONGEST_LINE) {
                throw error(line, "The line has over a million characters. Check that this is the right file.");
            }
            text.append((char) c);
        }
        return text.toString();
    }

    @Override
    public int read() {
        while (chars.hasRemaining() || fill()) {
            char c = chars.get();
            boolean endOfPair = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c != '\r' && c != '\n') {
                return c;
            }
            if (!endOfPair) {
                line++;
                return '\n';
            }
        }
        return -1;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, buffer.length);
        for (int count = 0; count < length; count++) {
            int c = read();
            if (c < 0) {
                return count == 0 ? -1 : count;
            }
            buffer[offset + count] = (char) c;
        }
        return length;
    }

    /** Puts the file and a line in front of a sentence. */
    public VicinoException error(long line, String sentence) {
        return VicinoException.invalid(name + ", line " + line + ": " + sentence);
    }

    boolean guessed() {
        return decoder.legacy();
    }

    @Override
    public void close() {
        close(name, in);
    }

    private static void close(String name, InputStream in) {
        try {
            in.close();
        } catch (IOException e) {
            throw VicinoException.storage("close " + name, e);
        }
    }

    private boolean fill() {
        try {
            decoder.decode(chars.clear());
        } catch (CharacterCodingException e) {
            throw error(
                    line,
                    "The text here is cut off, or in another encoding than the lines before. Save the whole file as UTF-8.");
        } catch (IOException e) {
            throw VicinoException.storage("read " + name, e);
        } finally {
            chars.flip();
        }
        return chars.hasRemaining();
    }
}
