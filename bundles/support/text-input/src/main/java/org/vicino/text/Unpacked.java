package org.vicino.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.vicino.api.VicinoException;

/** Opens a user's file, whatever its name: it takes off gzip and zip, and names a format that Vicino does not read. */
public final class Unpacked {
    private static final int START = 512;
    private static final int DEEPEST = 3;
    private static final Pattern CLUTTER = Pattern.compile("(?s)__MACOSX/.*|(.*/)?\\.[^/]*|.*/");

    /** What the main file of a KMZ and of Google's Timeline is called. */
    private static final Pattern MAIN =
            Pattern.compile("(?i)doc\\.kml|(.*/)?(records|timeline|location-history)\\.json");

    /** By how they start, as Latin-1. */
    private static final Map<String, String> UNREAD = Map.of(
            "[\\x0c\\x0e].{7}\\.FIT", "a FIT file",
            "\\x00\\x00\\x27\\x0a", "a shapefile",
            "SQLite format 3", "a GeoPackage or another SQLite database",
            "fgb\\x03", "a FlatGeobuf file",
            "\\xd0\\xcf\\x11\\xe0", "an Office document",
            "%PDF-", "a PDF document",
            "\\x89PNG|\\xff\\xd8\\xff", "a picture");

    private static final String UNOPENED =
            "7z\\xbc\\xaf|Rar!\\x1a|\\xfd7zXZ|BZh\\d1AY|\\x28\\xb5\\x2f\\xfd|.{257}ustar";

    /** What the file is wanted as. */
    public enum Kind {
        TABLE("csv|tsv", "CSV", 1024),
        TRACK("gpx|kml|tcx|csv|tsv|nmea|rec|(geo|nd)?jsonl?", "GPX or CSV", 1024),
        MAP("kml|(geo)?json", "GeoJSON or KML", 64);

        private final String endings;
        private final String formats;
        private final long mostMib;

        Kind(String endings, String formats, long mostMib) {
            this.endings = endings;
            this.formats = formats;
            this.mostMib = mostMib;
        }

        /** For a message about something that is not read. */
        public String advice() {
            return "Convert it to " + formats + ".";
        }
    }

    private final InputFile origin;
    private final String file;
    private final Kind kind;

    private Unpacked(InputFile origin, Kind kind) {
        this.origin = origin;
        this.file = origin.name();
        this.kind = kind;
    }

    /** The file is read once, so it may be a pipe, unless it is a zip. Damage that shows later is a VicinoException. */
    public static InputStream open(InputFile file, Kind kind) {
        try {
            return new Unpacked(file, kind).unpack(file.open(), 0);
        } catch (IOException e) {
            throw VicinoException.storage("read " + file.name(), e);
        }
    }

    private InputStream unpack(InputStream source, int depth) throws IOException {
        try {
            byte[] bytes = source.readNBytes(START);
            String start = new String(bytes, StandardCharsets.ISO_8859_1);
            InputStream whole = joined(bytes, source);
            if (starts(start, "\\x1f\\x8b\\x08") && depth < DEEPEST) {
                return unpack(new Limited(new GZIPInputStream(whole, 1 << 16), whole), depth + 1);
            }
            if (starts(start, "PK(\\x03\\x04|\\x05\\x06)") && depth == 0 && origin.isSeekable()) {
                source.close();
                return unpack(entry(), 1);
            }
            if (starts(start, UNOPENED + "|PK\\x03\\x04|\\x1f\\x8b\\x08")) {
                throw VicinoException.invalid(
                        file + " is an archive that Vicino cannot open. Unpack it, and name a file in it.");
            }
            UNREAD.forEach((magic, what) -> {
                if (starts(start, magic)) {
                    throw unread(what);
                }
            });
            return whole;
        } catch (ZipException | EOFException e) {
            source.close();
            throw damaged(e);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** A stream of which the start has been looked at. */
    public static InputStream joined(byte[] start, InputStream rest) {
        return new SequenceInputStream(new ByteArrayInputStream(start), rest) {
            /** Or else gzip would stop after the first of several parts. */
            @Override
            public int available() {
                return 1;
            }
        };
    }

    private InputStream entry() throws IOException {
        ZipFile zip = origin.openZip();
        try {
            return new Limited(
                    zip.getInputStream(zip.getEntry(choose(zip.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> !CLUTTER.matcher(name).matches())
                            .toList()))),
                    zip);
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    private String choose(List<String> names) {
        if (names.contains("[Content_Types].xml") || names.contains("mimetype")) {
            throw unread("a workbook or another Office document");
        }
        List<String> readable = names.stream()
                .filter(name -> name.matches("(?is).*\\.(" + kind.endings + ")(\\.gz)?"))
                .toList();
        if (readable.isEmpty() && names.stream().anyMatch(name -> name.matches("(?is).*\\.shp"))) {
            throw unread("a shapefile");
        }
        List<String> main =
                readable.stream().filter(name -> MAIN.matcher(name).matches()).toList();
        List<String> best = Stream.of(main, readable, names)
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElseThrow(() -> VicinoException.invalid(file + " is an empty zip archive."));
        if (best.size() > 1) {
            throw VicinoException.invalid(file + " holds " + best.size() + " files, such as " + Cells.quote(best.get(0))
                    + ". Unpack it, and name one of them.");
        }
        return best.get(0);
    }

    private static boolean starts(String start, String magic) {
        return Pattern.compile(magic, Pattern.DOTALL).matcher(start).lookingAt();
    }

    private VicinoException unread(String what) {
        return VicinoException.invalid(file + " is " + what + ", which Vicino does not read. " + kind.advice());
    }

    private VicinoException damaged(IOException cause) {
        return new VicinoException(
                VicinoException.Kind.INVALID,
                file + " is a compressed file that is damaged, cut off or encrypted. Copy or export it again.",
                cause);
    }

    /** A few kilobytes can unpack to any size. */
    private final class Limited extends InputStream {
        private final InputStream in;
        private final Closeable container;
        private long count;

        Limited(InputStream in, Closeable container) {
            this.in = in;
            this.container = container;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                int more = in.read(into, offset, length);
                count += Math.max(0, more);
                if (count > kind.mostMib << 20) {
                    throw VicinoException.invalid(
                            file + " unpacks to more than " + kind.mostMib + " MiB, which is the limit.");
                }
                return more;
            } catch (ZipException | EOFException e) {
                throw damaged(e);
            }
        }

        @Override
        public void close() throws IOException {
            try (container) {
                in.close();
            }
        }
    }
}
