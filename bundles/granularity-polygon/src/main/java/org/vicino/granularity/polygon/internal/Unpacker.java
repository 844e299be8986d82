package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** Reads what {@link Packer} wrote, from bytes that may be hostile. */
final class Unpacker {
    static final int VERSION = 1;

    private final ByteBuffer in;

    Unpacker(Bytes map, char kind) {
        in = ByteBuffer.wrap(map.toArray());
        check(number() == kind, "it is of another kind");
        long version = number();
        if (version != VERSION) {
            throw new VicinoException(
                    VicinoException.Kind.UNSUPPORTED,
                    "The map has format " + version + ", which needs a newer Vicino.");
        }
    }

    static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw VicinoException.invalid("The map is damaged: " + otherwise + ".");
        }
    }

    /** Below 2<sup>56</sup>, so that sums of a few do not overflow. */
    long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            check(in.hasRemaining(), "it ends too early");
            check(shift < 56, "a number is too long");
            byte next = in.get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }

    /** The number of things that follow, each of at least a byte. */
    int count(int least) {
        long count = number();
        check(count >= least && count <= in.remaining(), "a count is out of range");
        return (int) count;
    }

    String name() {
        byte[] bytes = new byte[count(1)];
        in.get(bytes);
        String name = new String(bytes, UTF_8);
        check(name.equals(Names.clean(name)), "a name is too long or cannot be printed");
        return name;
    }

    void end() {
        check(!in.hasRemaining(), "it goes on after its end");
    }
}
