package org.vicino.web.internal.tiles;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.web.internal.http.Listener;
import org.vicino.web.internal.http.Response;

class StreetsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"0,0,0,0", "1,0,0,1", "1,0,1,2", "1,1,1,3", "1,1,0,4", "2,0,0,5", "12,3423,1763,19078479"})
    void tilesHaveThePublishedIds(int zoom, int x, int y, long id) {
        assertThat(new Tile(zoom, x, y).id()).isEqualTo(id);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tilesAreFoundThroughLeavesAndRuns(boolean gzip) throws IOException {
        Streets streets = open(archive(gzip));

        assertThat(streets.read(new Tile(0, 0, 0))).contains(Bytes.utf8("world"));
        assertThat(streets.read(new Tile(1, 0, 0))).contains(Bytes.utf8("sea"));
        assertThat(streets.read(new Tile(1, 0, 1))).contains(Bytes.utf8("sea"));
        assertThat(streets.read(new Tile(1, 1, 1))).isEmpty();
        assertThat(streets.read(new Tile(1, 1, 0))).contains(Bytes.utf8("land"));
        assertThat(streets.read(new Tile(2, 0, 0))).isEmpty();
        assertThat(streets.view().maxZoom()).isEqualTo(1);
    }

    @Test
    void otherFilesAreNamedForWhatTheyAre() throws IOException {
        byte[] vector = archive(false);
        vector[99] = 1;
        assertThat(open(vector).view().vector()).isTrue();
        assertThat(open(archive(false)).view().vector()).isFalse();
        vector[99] = 9;
        assertThatThrownBy(() -> open(vector)).hasMessageContaining("its tiles are not MVT");
        assertThatThrownBy(() -> open(Arrays.copyOf("SQLite format 3".getBytes(US_ASCII), 200)))
                .hasMessageContaining("MBTiles");
        assertThatThrownBy(() -> open(new byte[0])).hasMessageContaining("cut short");
        assertThatThrownBy(() -> new Streets(new Streets.Choice(Streets.Kind.FILE, folder.toString())))
                .hasMessageContaining("no file");
    }

    @Test
    void anyDamageEndsInASentence() throws IOException {
        Random random = new Random(6);
        int refused = 0;
        for (int round = 0; round < 500; round++) {
            byte[] damaged = archive(round % 2 == 0);
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            Throwable failure = catchThrowable(() -> open(damaged).read(new Tile(1, 1, 0)));
            if (failure != null) {
                assertThat(failure).isInstanceOf(VicinoException.class);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    @Test
    void aTileServerIsAskedOnlyForTilesAndGetsNoReferrerOrCookie() throws IOException {
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        try (Listener listener = new Listener(server, "tiles", Duration.ofSeconds(20), exchange -> {
            asked.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().keySet());
            return asked.size() == 1 ? Response.of("image/png", Bytes.utf8("tile")) : Response.refusal(429, "");
        })) {
            Streets streets = new Streets(new Streets.Choice(
                    Streets.Kind.ONLINE, "http://127.0.0.1:" + listener.port() + "/{z}/{x}/{y}.png"));
            assertThat(asked).isEmpty();

            assertThat(streets.read(new Tile(3, 4, 2))).contains(Bytes.utf8("tile"));
            assertThat(asked.get(0)).startsWith("/3/4/2.png").doesNotContain("Referer", "Cookie");
            assertThatThrownBy(() -> streets.read(new Tile(3, 4, 3))).hasMessageContaining("status 429");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file:///{z}/{x}/{y}",
                "https://tiles.example/",
                "https:///{z}/{x}/{y}",
                "https://a b/{z}/{x}/{y}"
            })
    void aMalformedTemplateIsRefused(String template) {
        assertThatThrownBy(() -> new Streets(new Streets.Choice(Streets.Kind.ONLINE, template)))
                .hasMessageContaining("{z}, {x} and {y}");
    }

    private Streets open(byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("map.pmtiles"), content);
        return new Streets(new Streets.Choice(Streets.Kind.FILE, file.toString()));
    }

    /** The root has tile 0 and a leaf. The leaf has a run of tiles 1 and 2, and tile 4 right after it. */
    private static byte[] archive(boolean gzip) throws IOException {
        byte[] leaf = pack(gzip, new byte[] {2, 1, 3, 2, 1, 3, 4, 6, 0});
        byte[] root = pack(gzip, new byte[] {2, 0, 1, 1, 0, 5, (byte) leaf.length, 1, 1});
        byte[] tiles = "worldsealand".getBytes(US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(127 + root.length + leaf.length + tiles.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put("PMTiles\3".getBytes(US_ASCII))
                .putLong(127)
                .putLong(root.length)
                .putLong(0)
                .putLong(0);
        file.putLong(127L + root.length).putLong(leaf.length);
        file.putLong(127L + root.length + leaf.length).putLong(tiles.length);
        file.position(97).put(new byte[] {(byte) (gzip ? 2 : 1), 1, 2, 0, 1});
        return file.position(127).put(root).put(leaf).put(tiles).array();
    }

    private static byte[] pack(boolean gzip, byte[] directory) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(directory);
        }
        return gzip ? packed.toByteArray() : directory;
    }
}
