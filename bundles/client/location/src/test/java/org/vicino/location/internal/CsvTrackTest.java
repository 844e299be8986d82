package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.location.ReadOptions;

class CsvTrackTest {
    private static final String ROW = "2026-05-02T20:00:00Z,45.5,-9.25,";

    @TempDir
    Path folder;

    private Reading read(String table, ReadOptions options) {
        return Reading.of(Reading.write(folder, table.getBytes(UTF_8)), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,lat,lon,elevation,accuracy,hdop,timestamp_ms\n2026-05-02T20:00:00.000Z,45.5,-9.25,120,0,1.5,1777752000000",
                "INDEX,TAG,DATE,TIME,LATITUDE N/S,LONGITUDE E/W,HEIGHT\n1\0\0,T,260502,200000,45.500000N,009.250000W,318\0",
                "INDEX,RCR,DATE,TIME,VALID,LATITUDE,N/S,LONGITUDE,E/W,\n1,T,2026/05/02,19:00:00,No fix,1,N,1,E,\n2,T,2026/05/02,20:00:00,SPS,45.5,N,9.25,W,",
                "LOCAL DATE,LOCAL TIME,UTC DATE,UTC TIME,LATITUDE,LONGITUDE\n2026/05/03,05:00:00,2026/05/02,20:00:00,45.5,-9.25",
                "loggingTime(txt),locationTimestamp_since1970(s),locationLatitude(WGS84),locationLongitude(WGS84),locationHorizontalAccuracy(m)\nx,1777752000.0,45.5,-9.25,-1",
                "time,seconds_elapsed,longitude,latitude\n1777752000000000000,0.5,-9.25,45.5",
                "Datum;Uhrzeit;Breitengrad;Längengrad\n02.05.2026;20:00:00;45,5;-9,25"
            })
    void readsTheTablesOfCommonLoggers(String table) {
        assertThat(read(table, ReadOptions.NONE.withZone(ZoneOffset.UTC)).rows())
                .containsExactly(ROW);
    }

    @Test
    void aTableNeedsNoTimes() {
        Reading reading = Reading.of(folder, "Latitude\tLongitude\tAccuracy (m)\n45.5\t9.25\t30\n");
        assertThat(reading.rows()).containsExactly(",45.5,9.25,30.0");
        assertThat(reading.said()).contains("no times");
    }

    @Test
    void elapsedSecondsAreNotTakenFor1970() {
        Reading reading = Reading.of(folder, "Time (s),Latitude (°),Longitude (°)\n1.5E0,4.55E1,9.25E0\n");
        assertThat(reading.rows()).containsExactly(",45.5,9.25,");
        assertThat(reading.said()).contains("time since the start");
    }

    @Test
    void anAmbiguousTimeNamesTheLineAndTheOptionThatSettlesIt() {
        String table = "time,lat,lon\n02/05/2026 22:00,45.5,-9.25\n";
        ReadOptions dayFirst = ReadOptions.NONE.withDayFirst(true);
        assertThatThrownBy(() -> read(table, ReadOptions.NONE)).hasMessageContainingAll("line 2", "--date-order");
        assertThatThrownBy(() -> read(table, dayFirst)).hasMessageContainingAll("line 2", "--time-zone");
        assertThat(read(table, dayFirst.withZone(ZoneId.of("Europe/Rome"))).rows())
                .containsExactly(ROW);
        assertThat(read(table, dayFirst.withZone(ZoneOffset.UTC).withDayFirst(false))
                        .rows())
                .containsExactly("2026-02-05T22:00:00Z,45.5,-9.25,");
    }

    @Test
    void rowsWithoutCoordinatesOrAtZeroAreSkipped() {
        Reading reading = Reading.of(folder, "lat,lon,x\n,,1\nNaN,NaN,2\n0,0,3\n0,1,4\n");
        assertThat(reading.rows()).containsExactly(",0.0,1.0,");
        assertThat(reading.said()).contains("without coordinates (2 times, first on line 2)", "exactly 0,0");
    }

    @Test
    void swappedColumnsAreAnError() {
        assertThatThrownBy(() -> Reading.of(folder, "lat,lon\n153.05,-27.2\n"))
                .hasMessageContainingAll("line 2", "swapped");
    }
}
