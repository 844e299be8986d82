package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.contract.GranularityContract;

/** Maps that come as content, with no file. */
class UploadTest {
    private static final String JSON = Maps.feature("Città", Maps.ring(9.17, 45.45, 9.19, 45.45, 9.18, 45.47))
            .replace('\'', '"');
    private static final String KML =
            "<kml><Placemark><name>Città</name><Polygon><outerBoundaryIs><LinearRing><coordinates>9.17,45.45 9.19,45.45 9.18,45.47 9.17,45.45</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>";

    private final Path folder;
    private final Maps maps;
    private final List<String> notes = new ArrayList<>();

    UploadTest(@TempDir Path folder) {
        this.folder = folder;
        maps = new Maps(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"geojson", "zones:200", "zones:62.5"})
    void contentGivesTheSameMapAsItsFile(String scheme) throws IOException {
        for (byte[] content :
                List.of(JSON.getBytes(UTF_8), JSON.getBytes(UTF_16), KML.getBytes(UTF_8), kmz(), gzip())) {
            Granularity uploaded = read(scheme, content);
            assertThat(uploaded.spec())
                    .startsWith(scheme + ":#")
                    .isEqualTo(maps.load(scheme, Files.write(folder.resolve("map"), content))
                            .spec());
            assertThat(Maps.at(uploaded, 45.455, 9.18).name()).isEqualTo("Città");
        }
    }

    @Test
    void notesAndRefusalsUseTheGivenName() {
        read("geojson", JSON.getBytes(Charset.forName("windows-1252")));
        assertThat(notes).first().asString().startsWith("my map.json is not UTF-8");
        assertThatThrownBy(() -> read("geojson", new byte[0])).hasMessage("my map.json is empty.");
        assertThatThrownBy(() -> read("zones:200", "{\"a\":1}".getBytes(UTF_8)))
                .hasMessageStartingWith("my map.json is not GeoJSON");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zones", "zones:", "zones:200:other.json", "geojson:other.json"})
    void aSchemeNamesNoFile(String scheme) {
        assertThatThrownBy(() -> read(scheme, JSON.getBytes(UTF_8))).hasMessageContaining("as in zones:200");
    }

    @Test
    void aGranularityWithoutAMapSaysThatItReadsNone() {
        assertThatThrownBy(() -> GranularityContract.installed("grid")
                        .read("grid:200", "my map.json", Bytes.utf8(JSON), notes::add))
                .hasFieldOrPropertyWithValue("kind", VicinoException.Kind.UNSUPPORTED)
                .hasMessageContainingAll("'grid:200'", "my map.json");
    }

    private Granularity read(String scheme, byte[] content) {
        return new PolygonProvider().read(scheme, "my map.json", Bytes.of(content), notes::add);
    }

    private static byte[] kmz() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(packed)) {
            out.putNextEntry(new ZipEntry("files/other.kml"));
            out.putNextEntry(new ZipEntry("doc.kml"));
            out.write(KML.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }

    private static byte[] gzip() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(JSON.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}
