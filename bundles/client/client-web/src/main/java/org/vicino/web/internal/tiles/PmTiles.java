package org.vicino.web.internal.tiles;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** A PMTiles file of version 3 with raster or vector tiles. */
final class PmTiles implements TileSource {
    private static final int HEADER_LENGTH = 127;
    private static final int ROOT = 8;
    private static final int LEAVES = 40;
    private static final int TILES = 56;
    private static final int DIRECTORY_COMPRESSION = 97;
    private static final int TILE_COMPRESSION = 98;
    private static final int TILE_TYPE = 99;
    private static final int MIN_ZOOM = 100;
    private static final int MAX_ZOOM = 101;

    private static final int GZIP = 2;
    private static final int VECTOR = 1;
    private static final int AVIF = 5;
    private static final int MAX_DEPTH = 4;

    private final Path file;
    private final ByteBuffer header;

    PmTiles(Path file) {
        this.file = file;
        if (!Files.isRegularFile(file)) {
            throw VicinoException.invalid("There is no file " + file + ".");
        }
        this.header = ByteBuffer.wrap(slice(0, HEADER_LENGTH)).order(ByteOrder.LITTLE_ENDIAN);
        String start = new String(header.array(), US_ASCII);
        if (start.startsWith("SQLite")) {
            throw unusable("it is MBTiles. 'pmtiles convert' makes PMTiles of it");
        } else if (!start.startsWith("PMTiles\3")) {
            throw unusable("it is not PMTiles of version 3");
        } else if (header.get(TILE_TYPE) < VECTOR || header.get(TILE_TYPE) > AVIF) {
            throw unusable("its tiles are not MVT, PNG, JPEG, WebP or AVIF");
        } else if (header.get(DIRECTORY_COMPRESSION) > GZIP || header.get(TILE_COMPRESSION) > GZIP) {
            throw unusable("it is compressed with something other than gzip");
        }
        read(new Tile(0, 0, 0));
    }

    /** A run of equal tiles, or a leaf directory if the run is 0. */
    private record Entry(long id, long run, long offset, long length) {}

    @Override
    public boolean isVector() {
        return header.get(TILE_TYPE) == VECTOR;
    }

    @Override
    public int minZoom() {
        return Math.min(Byte.toUnsignedInt(header.get(MIN_ZOOM)), maxZoom());
    }

    @Override
    public int maxZoom() {
        return Math.min(Byte.toUnsignedInt(header.get(MAX_ZOOM)), Tile.MAX_ZOOM);
    }

    @Override
    public Optional<Bytes> read(Tile tile) {
        long id = tile.id();
        byte[] directory = slice(header.getLong(ROOT), header.getLong(ROOT + Long.BYTES));
        for (int depth = 0; depth < MAX_DEPTH; depth++) {
            Optional<Entry> found = lastUpTo(id, ByteBuffer.wrap(inflate(directory, DIRECTORY_COMPRESSION)));
            if (found.isEmpty() || found.get().run() > 0) {
                return found.filter(entry -> id - entry.id() < entry.run())
                        .map(entry -> slice(header.getLong(TILES) + entry.offset(), entry.length()))
                        .map(packed -> Bytes.of(inflate(packed, TILE_COMPRESSION)));
            }
            directory = slice(
                    header.getLong(LEAVES) + found.get().offset(), found.get().length());
        }
        throw damaged();
    }

    /** A directory is a count and four columns: steps between ids, runs, lengths, and offsets plus 1 or else 0. */
    private Optional<Entry> lastUpTo(long wanted, ByteBuffer directory) {
        long count = varint(directory);
        if (count < 0 || count > directory.remaining()) {
            throw damaged();
        }
        long[][] columns = new long[4][(int) count];
        for (long[] column : columns) {
            for (int i = 0; i < count; i++) {
                column[i] = varint(directory);
            }
        }
        Optional<Entry> last = Optional.empty();
        long id = 0;
        long end = 0;
        for (int i = 0; i < count && id + columns[0][i] <= wanted; i++) {
            id += columns[0][i];
            long offset = columns[3][i] == 0 ? end : columns[3][i] - 1;
            end = offset + columns[2][i];
            last = Optional.of(new Entry(id, columns[1][i], offset, columns[2][i]));
        }
        return last;
    }

    private long varint(ByteBuffer bytes) {
        long value = 0;
        try {
            for (int shift = 0; shift < Long.SIZE; shift += 7) {
                byte next = bytes.get();
                value |= (next & 0x7fL) << shift;
                if (next >= 0) {
                    return value;
                }
            }
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
        throw damaged();
    }

    private byte[] inflate(byte[] bytes, int compression) {
        if (header.get(compression) != GZIP) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return in.readNBytes(MAX_BYTES);
        } catch (ZipException | EOFException e) {
            throw damaged();
        } catch (IOException e) {
            throw VicinoException.storage("read " + file, e);
        }
    }

    private byte[] slice(long offset, long length) {
        if (offset < 0 || length < 0 || length > MAX_BYTES) {
            throw damaged();
        }
        try (FileChannel channel = FileChannel.open(file)) {
            if (offset > channel.size() - length) {
                throw unusable("it is cut short, or is not PMTiles");
            }
            return Channels.newInputStream(channel.position(offset)).readNBytes((int) length);
        } catch (IOException e) {
            throw VicinoException.storage("read " + file, e);
        }
    }

    private VicinoException damaged() {
        return unusable("it is damaged");
    }

    private VicinoException unusable(String why) {
        return VicinoException.invalid("Cannot take tiles from " + file + ": " + why + ".");
    }
}
