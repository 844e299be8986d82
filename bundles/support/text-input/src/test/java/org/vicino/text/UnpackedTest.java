package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.VicinoException;

class UnpackedTest {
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
        try (InputStream in = Unpacked.open(bomb, Unpacked.Kind.MAP)) {
            assertThatThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
                    .hasMessageContaining("more than 64 MiB");
        }
    }

    private String read(byte[] content) throws IOException {
        try (InputStream in = Unpacked.open(Files.write(folder.resolve("file"), content), Unpacked.Kind.MAP)) {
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
