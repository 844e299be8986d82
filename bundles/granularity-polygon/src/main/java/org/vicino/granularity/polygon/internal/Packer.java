package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;

/** Writes the numbers and texts that maps are made of. A number has 7 bits in each byte, the lowest first. */
final class Packer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Packer(char kind) {
        number(kind);
        number(Unpacker.VERSION);
    }

    static VicinoException tooLarge() {
        return VicinoException.invalid(
                "The map is too detailed to send to buddies: the limits are 2 MiB when packed and 600,000 corners. Simplify its outlines in a map editor, or keep only the features that you need.");
    }

    void number(long value) {
        long rest = value;
        while (rest >= 0x80) {
            out.write((int) (rest & 0x7f) | 0x80);
            rest >>>= 7;
        }
        out.write((int) rest);
    }

    /** Makes small numbers of either sign small and positive. */
    static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    void text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        number(bytes.length);
        out.writeBytes(bytes);
    }

    Bytes bytes() {
        if (out.size() > Granularity.MAX_MAP_BYTES) {
            throw tooLarge();
        }
        return Bytes.of(out.toByteArray());
    }
}
