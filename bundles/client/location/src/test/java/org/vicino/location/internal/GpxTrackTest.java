package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.location.ReadOptions;

class GpxTrackTest {
    private static final String POINT = "<trkpt lat='45.5' lon='9.25'><time>2026-05-02T20:00:00Z</time></trkpt>";
    private static final String ROW = "2026-05-02T20:00:00Z,45.5,9.25,";

    @TempDir
    Path folder;

    private static String gpx(String points) {
        return "<gpx version='1.1'><trk><trkseg>" + points + "</trkseg></trk></gpx>";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\n\n  <?xml version='1.0' encoding='utf-16'?>\n<gpx>%s</gpx>",
                "<?xml version='1.0' encoding='no-such'?><!-- <kml> --><gpx version='7.7-play'>%s</gpx>\0\0\0",
                "Evening walk\n<gpx>%s</gpx>\nSent from my phone",
                "<g:gpx xmlns:g='urn:x'><g:trk><undeclared:x/>%s</g:trk></g:gpx>",
                "<gpx><name>Fish & chips&nbsp;&#0;\u0001 &#55357;</name>%s</gpx>",
                "<gpx><metadata><time>2001-01-01T00:00:00Z</time></metadata><wpt lat='1' lon='1'/><rte><rtept lat='2' lon='2'/></rte>%s</gpx>",
                "<gpx><extensions><point lat='1' lon='1'/></extensions>%s</gpx>"
            })
    void whatSurroundsThePointsDoesNotMatter(String document) {
        assertThat(Reading.of(folder, document.formatted(POINT)).rows()).containsExactly(ROW);
    }

    @ParameterizedTest
    @CsvSource({
        "ISO-8859-1,Città",
        "windows-1251,Москва",
        "Shift_JIS,表示ゾ",
        "ISO-2022-JP,七実",
        "UTF-16,Città",
        "UTF-16LE,Città"
    })
    void readsTheDeclaredEncoding(String encoding, String name) {
        String document =
                "<?xml version='1.0' encoding='" + encoding + "'?>" + gpx("<name>" + name + "</name>" + POINT);
        assertThat(Reading.of(folder, document.getBytes(Charset.forName(encoding)))
                        .rows())
                .containsExactly(ROW);
    }

    @Test
    void aWrongDeclarationOfEncodingIsHarmless() {
        String document = "<?xml version='1.0' encoding='UTF-8'?>" + gpx("<name>Città</name>" + POINT);
        assertThat(Reading.of(folder, document.getBytes(ISO_8859_1)).rows()).containsExactly(ROW);
    }

    @Test
    void readsDocumentsThatWereJoined() {
        String document = "<?xml version='1.0'?>\n" + gpx(POINT) + "\n";
        assertThat(Reading.of(folder, document + document).rows()).containsExactly(ROW, ROW);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-05-02T22:00:00&#43;02:00",
                " 2026-05-02 22:00:00+0200\n",
                "<![CDATA[2026-05-02T20:00:00.0000000Z]]>",
                "2026-5-2T20:00:00Z",
                "1777752000000"
            })
    void readsOddTimes(String time) {
        assertThat(Reading.of(folder, gpx("<g:trkpt lon=' 9,25' lat='45,5'><g:time>" + time + "</g:time></g:trkpt>"))
                        .rows())
                .containsExactly(ROW);
    }

    @Test
    void aTimeWithoutAZoneIsUtcUnlessTheUserGivesOne() {
        Reading reading = Reading.of(folder, gpx(POINT.replace("Z", "")));
        assertThat(reading.rows()).containsExactly(ROW);
        assertThat(reading.said()).contains("as UTC", "--time-zone");
        assertThat(Reading.of(folder.resolve("track"), ReadOptions.NONE.withZone(ZoneId.of("Europe/Rome")))
                        .rows())
                .containsExactly("2026-05-02T18:00:00Z,45.5,9.25,");
    }

    @Test
    void accuracyComesFromAnExtensionAndNeverFromHdop() {
        String points = "<trkpt lat='1' lon='2'><hdop>3</hdop></trkpt>"
                + "<trkpt lat='1' lon='2'><extensions><x:time>0</x:time><hAcc>4.5</hAcc></extensions></trkpt>";
        assertThat(Reading.of(folder, gpx(points)).rows()).containsExactly(",1.0,2.0,", ",1.0,2.0,4.5");
    }

    @Test
    void badPointsAreSummedUpWithTheirFirstLine() {
        Reading reading = Reading.of(
                folder,
                "\n"
                        + gpx(
                                "\n<trkpt lat='95' lon='9'/>".repeat(500)
                                        + "\n<trkpt/><trkpt lat='1' lon='1'><fix>none</fix></trkpt><trkpt lat='1' lon='2'><time>noon</time></trkpt>"));
        assertThat(reading.rows()).containsExactly(",1.0,2.0,");
        assertThat(reading.notes()).hasSize(4);
        assertThat(reading.said()).contains("(500 times, first on line 3)", "Latitude 95.0", "no fix", "\"noon\"");
    }

    @Test
    void routesAreReadOnlyWithoutATrackAndWaypointsOnlyWithoutEither() {
        String waypoint = "<wpt lat='1' lon='1'/>";
        assertThat(Reading.of(folder, "<gpx>" + waypoint + "<rte><rtept lat='2' lon='2'/></rte><trk/></gpx>")
                        .rows())
                .containsExactly(",2.0,2.0,");
        assertThat(Reading.of(folder, "<gpx>" + waypoint + "</gpx>").rows()).containsExactly(",1.0,1.0,");
    }

    @Test
    void aFileCutOffAnywhereGivesItsWholePoints() {
        String start = "<gpx><trk><trkseg>" + POINT;
        for (int length = 0; length < POINT.length(); length++) {
            Reading reading = Reading.of(folder, start + POINT.substring(0, length));
            assertThat(reading.rows()).containsExactly(ROW);
            assertThat(reading.said()).contains("cut off");
        }
    }

    @Test
    void damageBeforeTheEndIsAnErrorThatNamesTheLine() {
        assertThatThrownBy(() -> Reading.of(folder, "\n" + gpx(POINT + "\n<name></nome>" + POINT)))
                .hasMessageContaining("line 3: The XML is damaged");
    }

    @Test
    void noExternalEntityIsResolved() throws IOException {
        Path time = Files.writeString(folder.resolve("time"), "2026-05-02T20:00:00Z");
        Path dtd = Files.writeString(folder.resolve("dtd"), "<!ENTITY t '2026-05-02T20:00:00Z'>");
        for (String type : List.of(
                "[<!ENTITY t SYSTEM '" + time.toUri() + "'>]",
                "SYSTEM '" + dtd.toUri() + "'",
                "[<!ENTITY % p SYSTEM '" + dtd.toUri() + "'> %p;]")) {
            Reading reading = Reading.of(
                    folder, "<!DOCTYPE gpx " + type + ">" + gpx("<trkpt lat='1' lon='2'><time>&t;</time></trkpt>"));
            assertThat(reading.rows()).containsExactly(",1.0,2.0,");
            assertThat(reading.said()).doesNotContain("2026-05-02");
        }
    }

    @Test
    void readsTheXmlOfTheOwnTracksRecorder() {
        String export =
                "<owntracks><point><tst>1777752000</tst><acc>10.000000</acc><lon>9.25</lon><lat>45.5</lat></point></owntracks>";
        assertThat(Reading.of(folder, export).rows()).containsExactly(ROW + "10.0");
    }

    @Test
    void otherXmlIsRefusedByName() {
        assertThatThrownBy(() -> Reading.of(folder, "<?xml version='1.0'?><osm></osm>"))
                .hasMessageContainingAll("<osm>", "Convert it to GPX");
    }
}
