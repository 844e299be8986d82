package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.geodesy.Interruption;

/** Reads what {@link MapEncoder} wrote, from bytes that may be hostile. */
final class MapDecoder {
    static final int VERSION = 1;

    /** No character takes more than four bytes, and no number more than eight. */
    private static final int LONGEST_NAME_BYTES = 4 * Names.LONGEST;

    private static final int LONGEST_NUMBER_BYTES = 8;
    private static final String BAD_NAME = "a name is too long or cannot be printed";

    private final ByteBuffer in;
    private int numbers;

    private MapDecoder(Bytes bytes) {
        in = ByteBuffer.wrap(bytes.toArray());
    }

    MapDecoder(Bytes map, char kind) {
        this(map);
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

    long number() {
        Interruption.checkAt(numbers++);
        return number(in);
    }

    /** Below 2<sup>56</sup>, so that sums of a few do not overflow. */
    static long number(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            check(in.hasRemaining(), "it ends too early");
            check(shift < 7 * LONGEST_NUMBER_BYTES, "a number is too long");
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
        check(bytes.length <= LONGEST_NAME_BYTES, BAD_NAME);
        in.get(bytes);
        String name = new String(bytes, UTF_8);
        check(name.equals(Names.clean(name)), BAD_NAME);
        return name;
    }

    /** Checks a name and returns its place for {@link #nameAt}, which is far smaller to keep than a string. */
    int skipName() {
        int place = in.position();
        name();
        return place;
    }

    static String nameAt(Bytes map, int place) {
        int end = Math.min(map.length(), place + LONGEST_NUMBER_BYTES + LONGEST_NAME_BYTES);
        return new MapDecoder(map.slice(place, end)).name();
    }

    void end() {
        check(!in.hasRemaining(), "it goes on after its end");
    }
}
