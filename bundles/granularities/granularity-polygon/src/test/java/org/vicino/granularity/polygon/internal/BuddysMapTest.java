package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;

/** A map's bytes are frozen, and those that a buddy sends may be anything. */
class BuddysMapTest {
    private static final String TRIANGLE = Maps.feature("A", Maps.ring(9.17, 45.45, 9.174, 45.45, 9.17, 45.453));

    private final Maps maps;

    BuddysMapTest(@TempDir Path folder) {
        maps = new Maps(folder);
    }

    private Granularity parse(String prefix, Bytes map) {
        return maps.provider.parse(prefix + ":#" + map.sha256().hex(), map);
    }

    @Test
    void theFormatsAreFrozen() {
        assertThat(maps.load(TRIANGLE).map().hex())
                .isEqualTo("4d010209656c73657768657265010204fe8f9de91affa3a7da0680a0bad235000080c8ceb40d"
                        + "fe9fbad235000380e990981cbfa9eea80300e0d40380e209dfd4030141010103070903");
        assertThat(maps.zones(200, TRIANGLE).map().hex())
                .isEqualTo("5a010332303001014103e1ce9cf7b5da0102fdc1d72f02fdc1d72f01");
    }

    @Test
    void aMapIsMadeOnce() {
        Granularity map = maps.load(TRIANGLE);
        assertThat(maps.provider.parse(map.spec(), map.map())).isSameAs(map);
    }

    @ParameterizedTest
    @ValueSource(strings = {"geojson", "zones:200"})
    void damagedBytesAreRefusedOrStillAnswer(String prefix) {
        byte[] sound = maps.load(prefix, maps.write(TRIANGLE, UTF_8)).map().toArray();
        var random = new Random(1);
        var circle = new Circle(new Position(45.451, 9.171), 200);
        int refused = 0;
        for (int round = 0; round < 1000; round++) {
            byte[] bytes = Arrays.copyOf(sound, round % 10 == 0 ? 1 + random.nextInt(sound.length + 5) : sound.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Granularity made;
            try {
                made = parse(prefix, Bytes.of(bytes));
            } catch (VicinoException expected) {
                refused++;
                continue;
            }
            for (Semantics semantics : Semantics.values()) {
                assertThat(made.candidates(circle, semantics)).allMatch(made::has);
            }
        }
        assertThat(refused).isBetween(300, 999);
    }

    @Test
    void aCountIsNotBelievedBeyondTheBytesThatFollow() {
        assertThatThrownBy(() -> parse("geojson", Bytes.fromHex("4d01ffffffff07")))
                .hasMessageContaining("a count is out of range");
    }

    @Test
    void aNameWithAnEscapeSequenceIsRefused() {
        Bytes map =
                ZoneFormat.write(ZoneFormat.grid("200"), List.of(new Zone("\u001b[2J", List.of(new Zone.Run(0, 0)))));
        assertThatThrownBy(() -> parse("zones:200", map)).hasMessageContaining("cannot be printed");
    }

    @Test
    void aLargeMapANewerFormatAndAnotherGridAreRefused() {
        Bytes zones = maps.zones(200, TRIANGLE).map();
        assertThatThrownBy(() -> parse("geojson", Bytes.of(new byte[Granularity.MAX_MAP_BYTES + 1])))
                .hasMessageContaining("over 2 MiB");
        assertThatThrownBy(() -> parse("geojson", Bytes.fromHex("4d02"))).hasMessageContaining("newer Vicino");
        assertThatThrownBy(() -> parse("zones:400", zones)).hasMessageContaining("another grid");
    }
}
