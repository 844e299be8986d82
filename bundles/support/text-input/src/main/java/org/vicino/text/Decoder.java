package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into characters in one pass. Unless the start shows an encoding, it passes ASCII through and chooses at
 * the first other byte: UTF-8 if the next 64 KB are valid, and otherwise {@link Windows1252}. The choice holds for the
 * whole file, since two encodings in one file could turn different bytes into the same name.
 */
final class Decoder {
    static final int WINDOW = 1 << 16;

    /** The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(WINDOW).flip();
    private @Nullable CharsetDecoder unicode;
    private boolean legacy;
    private boolean ended;

    /** @param lenient if given, the encoding unless the start shows another; then no byte is a fault */
    Decoder(InputStream in, @Nullable Charset lenient) throws IOException {
        this.in = in;
        refill();
        Charset shown = shownByStart();
        if (lenient == null) {
            unicode = shown == null ? null : shown.newDecoder();
        } else {
            unicode = (shown == null ? lenient : shown)
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE);
        }
    }

    boolean legacy() {
        return legacy;
    }

    /** Whether the bytes that are yet to be decoded start with these. */
    boolean startsWith(byte[] start) {
        return bytes.remaining() >= start.length
                && bytes.slice(bytes.position(), start.length).equals(ByteBuffer.wrap(start));
    }

    /** Puts the next characters into an empty buffer, or none at the end. All that precede a fault come out first. */
    void decode(CharBuffer out) throws IOException {
        while (out.position() == 0) {
            refill();
            if (!bytes.hasRemaining()) {
                return;
            }
            if (unicode == null) {
                decodeSingleBytes(out);
            } else {
                CoderResult result = unicode.decode(bytes, out, ended);
                if (result.isError() && out.position() == 0) {
                    result.throwException();
                }
            }
        }
    }

    private void decodeSingleBytes(CharBuffer out) {
        if (!legacy && bytes.get(0) < 0) {
            legacy = UTF_8.newDecoder()
                    .decode(bytes.duplicate(), CharBuffer.allocate(WINDOW), ended)
                    .isError();
            unicode = legacy ? null : UTF_8.newDecoder();
        }
        while (bytes.hasRemaining() && out.hasRemaining() && (legacy || bytes.get(bytes.position()) >= 0)) {
            out.put(Windows1252.decode(bytes.get()));
        }
    }

    private @Nullable Charset shownByStart() {
        for (Charset charset : MARKED) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (startsWith(mark)) {
                bytes.position(mark.length);
                return charset;
            }
        }
        // In UTF-16, one byte of each ASCII character is zero, and always on the same side.
        int pairs = Math.min(bytes.remaining() / 2, 2048);
        int lead = 0;
        for (int i = 0; i < pairs; i++) {
            lead += (bytes.get(2 * i + 1) == 0 ? 1 : 0) - (bytes.get(2 * i) == 0 ? 1 : 0);
        }
        if (Math.abs(lead) <= pairs / 8 + 1) {
            return null;
        }
        return lead > 0 ? UTF_16LE : UTF_16BE;
    }

    private void refill() throws IOException {
        bytes.compact();
        if (!ended) {
            bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
            ended = bytes.hasRemaining();
        }
        bytes.flip();
    }
}
