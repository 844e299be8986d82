package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;

/** Writes the numbers and texts that maps are made of. A number has 7 bits in each byte, the lowest first. */
final class MapEncoder {
    private byte[] out = new byte[32];
    private int size;

    /** For bare numbers. */
    MapEncoder() {}

    /** For a map. */
    MapEncoder(char kind) {
        number(kind);
        number(MapDecoder.VERSION);
    }

    static VicinoException tooLarge() {
        return VicinoException.invalid(
                "The map is too detailed to send to buddies: the limits are 2 MiB when packed and 600,000 corners. Simplify its outlines in a map editor, or keep only the features that you need.");
    }

    void number(long value) {
        long rest = value;
        while (rest >= 0x80) {
            write((byte) (rest | 0x80));
            rest >>>= 7;
        }
        write((byte) rest);
    }

    private void write(byte next) {
        if (size == out.length) {
            out = Arrays.copyOf(out, 2 * size);
        }
        out[size++] = next;
    }

    /** Makes small numbers of either sign small and positive. */
    static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    void text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        number(bytes.length);
        for (byte next : bytes) {
            write(next);
        }
    }

    byte[] toArray() {
        return Arrays.copyOf(out, size);
    }

    Bytes bytes() {
        if (size > Granularity.MAX_MAP_BYTES) {
            throw tooLarge();
        }
        return Bytes.of(toArray());
    }
}
