package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.location.internal.Sentences.HERE;
import static org.vicino.location.internal.Sentences.THERE;
import static org.vicino.location.internal.Sentences.gga;
import static org.vicino.location.internal.Sentences.rmc;
import static org.vicino.location.internal.Sentences.sentence;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NmeaTrackTest {
    private static final String FIX = rmc("200000", "A", HERE, "020526");
    private static final String ROW = "2026-05-02T20:00:00Z,45.5,9.25,";

    @TempDir
    Path folder;

    @Test
    void theSentencesOfAnEpochMakeOneFixInAnyOrder() {
        String log = gga("200000.00", 1, HERE)
                + FIX
                + sentence("GLGLL," + HERE + ",200000.000,A")
                + rmc("200000.5", "A", THERE, "020526")
                + gga("200000.50", 1, THERE);
        assertThat(Reading.of(folder, log).rows()).containsExactly(ROW, "2026-05-02T20:00:00.500Z,-16.75,-179.5,");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GPRMC,200001,V,%s,0,0,020526,,",
                "GNRMC,200001,A,%s,0,0,020526,,,N",
                "GPGGA,200001,%s,0,00,,,M,,M,,",
                "GPGGA,200001,%s,6,00,,,M,,M,,",
                "GPGLL,%s,200001,V",
                "GPGLL,%s,200001,A,N",
                "GNGNS,200001,%s,NNN,00,,,,,",
                "GPRMC,200001,A,0000.000,N,00000.000,E,0,0,020526,,"
            })
    void aVoidSentenceIsNoFixEvenWithCoordinates(String body) {
        Reading reading = Reading.of(folder, FIX + sentence(body.formatted(THERE)));
        assertThat(reading.rows()).containsExactly(ROW);
        assertThat(reading.said()).contains("void", "line 2");
    }

    @Test
    void aVoidRmcVoidsItsEpoch() {
        assertThatThrownBy(() -> Reading.of(folder, gga("200000", 1, HERE) + rmc("200000", "V", HERE, "020526")))
                .hasMessageContainingAll("holds no fix", "void");
    }

    @Test
    void aLogWithoutDatesGivesPointsWithoutTimes() {
        String log = gga("200000", 1, HERE)
                + sentence("IIGLL," + THERE + ",200001,A")
                + sentence("GNGNS,200002," + HERE + ",NA,9,1,1,1,,");
        Reading reading = Reading.of(folder, log);
        assertThat(reading.rows()).containsExactly(",45.5,9.25,", ",-16.75,-179.5,", ",45.5,9.25,");
        assertThat(reading.said()).contains("no RMC or ZDA");
    }

    @Test
    void aDateReachesBothWaysAcrossMidnight() {
        assertThat(Reading.of(folder, gga("235959", 1, HERE) + rmc("000000", "A", HERE, "010100"))
                        .rows())
                .containsExactly("1999-12-31T23:59:59Z,45.5,9.25,", "2000-01-01T00:00:00Z,45.5,9.25,");
        assertThat(Reading.of(folder, sentence("GPZDA,235959,31,12,1999,,") + gga("000000", 1, HERE))
                        .rows())
                .containsExactly("2000-01-01T00:00:00Z,45.5,9.25,");
    }

    @Test
    void aLaterSessionTakesItsOwnDate() {
        assertThat(Reading.of(folder, FIX + gga("150000", 1, HERE) + rmc("150001", "A", HERE, "090526"))
                        .rows())
                .containsExactly(ROW, "2026-05-09T15:00:00Z,45.5,9.25,", "2026-05-09T15:00:01Z,45.5,9.25,");
    }

    @Test
    void twoDigitYearsStartIn1980() {
        assertThat(Reading.of(folder, rmc("120000", "A", HERE, "230394") + rmc("120000", "A", HERE, "230379"))
                        .rows())
                .containsExactly("1994-03-23T12:00:00Z,45.5,9.25,", "2079-03-23T12:00:00Z,45.5,9.25,");
    }

    @Test
    void aWrongChecksumSkipsASentenceAndAMissingOneDoesNot() {
        String bare = FIX.substring(0, FIX.indexOf('*'));
        Reading reading = Reading.of(folder, FIX.replace("4530", "4531") + bare.substring(0, 36) + "\n" + bare);
        assertThat(reading.rows()).containsExactly(ROW);
        assertThat(reading.said())
                .contains("wrong checksum (line 1)", "cut off (line 2)", "without a checksum (line 3)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[12:00:01] %s",
                "NMEA,%s,1777752000000",
                "µb\u0001\u0007\0ÿ$þ%s\u0090",
                "$GPGGA,2000%s",
                "{\"class\":\"VERSION\"}\n%s"
            })
    void findsASentenceAmongOtherData(String line) {
        assertThat(Reading.of(folder, line.formatted(FIX.strip()).getBytes(ISO_8859_1))
                        .rows())
                .containsExactly(ROW);
    }

    @Test
    void readsUtf16() {
        assertThat(Reading.of(folder, FIX.getBytes(UTF_16LE)).rows()).containsExactly(ROW);
    }

    @Test
    void malformedCoordinatesAreSkippedDespiteTheirChecksum() {
        Reading reading = Reading.of(
                folder,
                FIX
                        + rmc("200001", "A", "4575.0,N,00915.0,E", "020526")
                        + rmc("200002", "A", "4530.0,,00915.0,E", "020526"));
        assertThat(reading.rows()).containsExactly(ROW);
        assertThat(reading.said()).contains("malformed sentence (2 times");
    }

    @Test
    void accuracyComesFromGstAndNeverFromHdop() {
        assertThat(Reading.of(folder, FIX + sentence("GPGST,200000,1,1,1,0,3.0,4.0,9") + gga("200001", 1, HERE))
                        .rows())
                .containsExactly(ROW + "5.0", "2026-05-02T20:00:01Z,45.5,9.25,");
    }
}
