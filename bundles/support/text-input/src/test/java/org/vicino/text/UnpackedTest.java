package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

class UnpackedTest {
    private static final String STREAMED =
            "UEsDBAoACAAAAM8pmV0AAAAAAwAAAAMAAAAFAAAAYS5rbWxtYXBQSwcIu6qtkwMAAAADAAAAUEsBAh4DCgAIAAAAzymZXbuqrZMDAAAAAwAAAAUAAAAAAAAAAAAAAKSBAAAAAGEua21sUEsFBgAAAAABAAEAMwAAADYAAAAAAA==";
    private static final String ZIP_64 =
            "UEsDBC0AAAAAAM8pmV27qq2T//////////8FADAAYS5rbWxVVAkAA7b7LWu2+y1rdXgLAAEEAAAAAAQAAAAAAQAQAAMAAAAAAAAAAwAAAAAAAABtYXBQSwECHgMtAAAAAADPKZldu6qtkwMAAAD/////BQAkAAAAAAABAAAApIEAAAAAYS5rbWxVVAUAA7b7LWt1eAsAAQQAAAAABAAAAAABAAgAAwAAAAAAAABQSwYGLAAAAAAAAAAeAy0AAAAAAAAAAAABAAAAAAAAAAEAAAAAAAAAVwAAAAAAAABWAAAAAAAAAFBLBgcAAAAArQAAAAAAAAABAAAAUEsFBgAAAAABAAEAVwAAAP////8AAA==";

    @TempDir
    private Path folder;

    @Test
    void gzipIsTakenOffInAllOfItsParts() throws IOException {
        ByteArrayOutputStream two = new ByteArrayOutputStream();
        two.write(gzip("one ".getBytes(UTF_8)));
        two.write(gzip("two".getBytes(UTF_8)));
        assertThat(read(two.toByteArray())).isEqualTo("one two");
    }

    @ParameterizedTest
    @CsvSource({
        "files/icon.png doc.kml files/more.kml, doc.kml",
        "__MACOSX/._a.geojson a.geojson readme.txt, a.geojson",
        "folder/ folder/regions, folder/regions"
    })
    void aZipGivesItsOneMap(String names, String chosen) throws IOException {
        assertThat(read(zip(names))).isEqualTo(chosen);
    }

    @ParameterizedTest
    @CsvSource({
        "a.shp a.dbf a.shx, is a shapefile",
        "a.kml b.kml, holds 2 files",
        "[Content_Types].xml, is a workbook",
        "folder/, empty"
    })
    void anyOtherZipIsNamed(String names, String cause) {
        assertThatThrownBy(() -> read(zip(names)))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "0e10000000000000 2e464954, is a FIT file",
        "0000270a00, Convert it to GeoJSON or KML",
        "504b030414, damaged",
        "1f8b0800, damaged",
        "377abcaf271c, Unpack it"
    })
    void whatIsNotReadIsNamed(String hex, String cause) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(hex.replace(" ", ""))))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void thereIsALimitToWhatIsUnpacked() throws IOException {
        Path bomb = Files.write(folder.resolve("bomb"), gzip(gzip(new byte[65 << 20])));
        try (InputStream in = Unpacked.open(InputFile.of(bomb), Unpacked.Kind.MAP)) {
            assertThatThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
                    .hasMessageContaining("more than 64 MiB");
        }
    }

    /** Info-ZIP wrote these, of a file that holds "map": to a pipe without compression, and in the 64-bit form. */
    @ParameterizedTest
    @ValueSource(strings = {STREAMED, ZIP_64})
    void aZipOfAnotherProgramIsRead(String base64) throws IOException {
        assertThat(read(Base64.getDecoder().decode(base64))).isEqualTo("map");
    }

    @Test
    void aZipWithMoreEntriesThanSixteenBitsCountIsRead() throws IOException {
        String names = IntStream.range(0, 66_000).mapToObj(i -> i + "/ ").collect(Collectors.joining());
        assertThat(read(zip(names + "città.kml"))).isEqualTo("città.kml");
    }

    @Test
    void aZipThatIsCutOffIsRefused() throws IOException {
        byte[] whole = zip("doc.kml");
        for (int length = 4; length < whole.length; length++) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(part)).hasMessageContaining("damaged, cut off or encrypted");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {STREAMED, ZIP_64})
    void aChangedByteOfAZipCausesAtWorstARefusal(String base64) {
        byte[] whole = Base64.getDecoder().decode(base64);
        for (int at = 0; at < whole.length; at++) {
            for (int value : new int[] {0, 1, 0x7F, 0xFF}) {
                byte[] changed = whole.clone();
                changed[at] = (byte) value;
                Throwable failure = catchThrowable(() -> read(changed));
                if (failure != null) {
                    assertThat(failure).isInstanceOf(VicinoException.class);
                }
            }
        }
    }

    /** Reads it from disk and from memory, which must agree. */
    private String read(byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("file"), content);
        InputFile upload = InputFile.of(file.toString(), Bytes.of(content));
        try {
            String text = read(InputFile.of(file));
            assertThat(read(upload)).isEqualTo(text);
            return text;
        } catch (VicinoException e) {
            assertThatThrownBy(() -> read(InputFile.of(file))).hasMessage(e.getMessage());
            assertThatThrownBy(() -> read(upload)).hasMessage(e.getMessage());
            throw e;
        }
    }

    private static String read(InputFile source) throws IOException {
        try (InputStream in = Unpacked.open(source, Unpacked.Kind.MAP)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    /** Each file holds its own name. */
    private static byte[] zip(String names) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (String name : names.split(" ")) {
                out.putNextEntry(new ZipEntry(name));
                out.write(name.getBytes(UTF_8));
            }
        }
        return packed.toByteArray();
    }
}
