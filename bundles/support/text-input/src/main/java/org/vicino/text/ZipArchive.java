package org.vicino.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/**
 * Reads a zip by the directory at its end. Java's ZipFile needs a file on disk, and its ZipInputStream cannot pass an
 * uncompressed entry whose size follows it, as in many a zip that was streamed. Damage is a {@link ZipException}.
 */
final class ZipArchive {
    private static final Block END = new Block(0x06054b50, 22);
    private static final Block LOCATOR_64 = new Block(0x07064b50, 20);
    private static final Block END_64 = new Block(0x06064b50, 56);
    private static final Block LISTING = new Block(0x02014b50, 46);
    private static final Block HEADER = new Block(0x04034b50, 30);
    private static final int LONGEST_COMMENT = 0xFFFF;
    private static final int ENCRYPTED = 1;
    private static final int NAME_IN_UTF_8 = 1 << 11;

    /** Stands for a number that is among an entry's extra fields, in 64 bits. */
    private static final long ELSEWHERE = 0xFFFF_FFFFL;

    private static final int EXTRA_64 = 1;

    /** The part of a zip's record that has a fixed length. */
    private record Block(int signature, int length) {
        ByteBuffer read(InputStream in) throws IOException {
            ByteBuffer block = take(in, length);
            check(block.getInt(0) == signature);
            return block;
        }
    }

    record Entry(String name, int flags, int method, long packedSize, long offset) {}

    private final InputFile source;
    private final long size;

    ZipArchive(InputFile source) throws IOException {
        this.source = source;
        size = source.size();
    }

    List<Entry> entries() throws IOException {
        int length = (int) Math.min(size, LOCATOR_64.length + END.length + LONGEST_COMMENT);
        ByteBuffer tail;
        try (InputStream in = at(size - length)) {
            tail = take(in, length);
        }
        int end = length - END.length;
        while (end >= 0 && (tail.getInt(end) != END.signature || end + END.length + u16(tail, end + 20) > length)) {
            end--;
        }
        check(end >= 0);
        int locator = end - LOCATOR_64.length;
        if (locator < 0 || tail.getInt(locator) != LOCATOR_64.signature) {
            return directory(u32(tail, end + 16), u32(tail, end + 12));
        }
        try (InputStream in = at(tail.getLong(locator + 8))) {
            ByteBuffer end64 = END_64.read(in);
            return directory(end64.getLong(48), end64.getLong(40));
        }
    }

    private List<Entry> directory(long offset, long length) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (InputStream in = at(offset)) {
            long left = length;
            while (left > 0) {
                ByteBuffer listing = LISTING.read(in);
                ByteBuffer name = take(in, u16(listing, 28));
                ByteBuffer extras = take(in, u16(listing, 30));
                ByteBuffer comment = take(in, u16(listing, 32));
                left -= LISTING.length + name.limit() + extras.limit() + comment.limit();
                entries.add(entry(listing, name, extra64(extras)));
            }
        }
        return entries;
    }

    private static Entry entry(ByteBuffer listing, ByteBuffer name, ByteBuffer extra64) throws ZipException {
        // The size when unpacked, the size when packed and the offset, in the order of the extra field.
        long[] numbers = {u32(listing, 24), u32(listing, 20), u32(listing, 42)};
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] == ELSEWHERE) {
                check(extra64.remaining() >= Long.BYTES);
                numbers[i] = extra64.getLong();
            }
        }
        int flags = u16(listing, 8);
        // Any bytes are a name in Latin-1.
        String text =
                ((flags & NAME_IN_UTF_8) == 0 ? ISO_8859_1 : UTF_8).decode(name).toString();
        return new Entry(text, flags, u16(listing, 10), numbers[1], numbers[2]);
    }

    /** The 64-bit numbers among the extra fields, or an empty buffer. */
    private static ByteBuffer extra64(ByteBuffer extras) {
        int at = 0;
        while (at + 4 <= extras.limit() && u16(extras, at) != EXTRA_64) {
            at += 4 + u16(extras, at + 2);
        }
        extras.position(Math.min(at + 4, extras.limit()));
        return extras;
    }

    InputStream open(Entry entry) throws IOException {
        check((entry.flags & ENCRYPTED) == 0 && (entry.method == ZipEntry.STORED || entry.method == ZipEntry.DEFLATED));
        long start;
        try (InputStream in = at(entry.offset)) {
            ByteBuffer header = HEADER.read(in);
            start = entry.offset + HEADER.length + u16(header, 26) + u16(header, 28);
        }
        check(entry.packedSize >= 0 && entry.packedSize <= size - start);
        return entry.method == ZipEntry.STORED ? first(entry.packedSize, at(start)) : inflated(at(start));
    }

    private static InputStream inflated(InputStream packed) {
        return new InflaterInputStream(packed, new Inflater(true), 1 << 16) {
            @Override
            public void close() throws IOException {
                inf.end();
                super.close();
            }
        };
    }

    private static InputStream first(long count, InputStream in) {
        return new InputStream() {
            private long left = count;

            @Override
            public int read() throws IOException {
                return left-- > 0 ? in.read() : -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int more = left > 0 ? in.read(into, offset, (int) Math.min(length, left)) : -1;
                left -= Math.max(0, more);
                return more;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    private InputStream at(long offset) throws IOException {
        check(offset >= 0 && offset <= size);
        return new BufferedInputStream(source.openAt(offset));
    }

    private static ByteBuffer take(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        check(bytes.length == length);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int u16(ByteBuffer bytes, int at) {
        return Short.toUnsignedInt(bytes.getShort(at));
    }

    private static long u32(ByteBuffer bytes, int at) {
        return Integer.toUnsignedLong(bytes.getInt(at));
    }

    private static void check(boolean holds) throws ZipException {
        if (!holds) {
            throw new ZipException("The zip is damaged, encrypted or packed by an unknown method");
        }
    }
}
