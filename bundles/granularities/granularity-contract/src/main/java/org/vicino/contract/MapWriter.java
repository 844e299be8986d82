package org.vicino.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import org.vicino.api.Bytes;

/** Writes a packed map as docs/granularities.md defines it, with no check, as a buddy's modified client could. */
final class MapWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private long lastX;
    private long lastY;

    MapWriter(char kind) {
        numbers(kind, 1);
    }

    MapWriter numbers(long... values) {
        for (long value : values) {
            long rest = value;
            for (; rest >= 0x80; rest >>>= 7) {
                out.write((int) (rest & 0x7f) | 0x80);
            }
            out.write((int) rest);
        }
        return this;
    }

    MapWriter text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        numbers(bytes.length);
        out.writeBytes(bytes);
        return this;
    }

    /** A new corner, in pixels. */
    MapWriter corner(long x, long y) {
        numbers(2 * signed(x - lastX), signed(y - lastY));
        lastX = x;
        lastY = y;
        return this;
    }

    /** A corner that was written before, this many numbers on from the last, and where it lies. */
    MapWriter known(long step, long x, long y) {
        lastX = x;
        lastY = y;
        return numbers(2 * signed(step) + 1);
    }

    /** A ring of new corners, from x and y in turn. */
    MapWriter ring(long... pixels) {
        numbers(pixels.length / 2);
        for (int i = 0; i < pixels.length; i += 2) {
            corner(pixels[i], pixels[i + 1]);
        }
        return this;
    }

    /** The ring before once more, in four bytes. It must have been a triangle of new corners. */
    MapWriter sameTriangle() {
        return numbers(3, 2 * signed(-2) + 1, 2 * signed(1) + 1, 2 * signed(1) + 1);
    }

    Bytes bytes() {
        return Bytes.of(out.toByteArray());
    }

    private static long signed(long value) {
        return value < 0 ? -2 * value - 1 : 2 * value;
    }
}
