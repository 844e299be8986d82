package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2017-03-21T12:00:00Z",
                "2017-03-21t12:00z",
                "2017-03-21 12:00:00.000 UTC",
                "2017-03-21 17:30:00+05:30",
                "2017-03-21T08:30:00−0330",
                "2017-03-21 13:00:00+01",
                "2017/3/21 7:00 GMT-5",
                "2017-03-21T13:00+01:00[Europe/Rome]",
                "2017-03-21 13:00 Europe/Rome",
                "2017-03-21 12:00:00 +0000 UTC",
                "20170321T120000Z",
                "21/03/2017 12:00Z",
                "3/21/2017, 12:00:00\u202fPM UTC",
                "3/21/2017 12:00 a.m. -12:00",
                "Tue, 21 Mar 2017 12:00:00 GMT",
                "March 21st, 2017 at 1:00 pm +01:00",
                "21-Mar-17 12:00 Z",
                "21/Mar/2017:12:00:00 +0000",
                "Tue Mar 21 12:00:00 UTC 2017",
                "Tue Mar 21 2017 13:00:00 GMT+0100 (Central European Standard Time)",
                "1490097600",
                "1490097600.0",
                "1490097600000",
                "1490097600000000",
                "1490097600000000000",
                "1.4900976E9"
            })
    void readsTimesThatExplainThemselves(String value) {
        assertThat(time("time", value, null, null)).isEqualTo("2017-03-21T12:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        time | 2017-03-21T12:00:00,1234567891Z | | | 2017-03-21T12:00:00.123456789Z
        time | 1490097600,25 | | | 2017-03-21T12:00:00.250Z
        time | 2016-12-31T23:59:60Z | | | 2016-12-31T23:59:59Z
        time (s) | 120 | | | 1970-01-01T00:02:00Z
        time_ms | 1490097600 | | | 1970-01-18T05:54:57.600Z
        Time (UTC) | 2024-02-01 10:00 | Asia/Tokyo | | 2024-02-01T10:00:00Z
        time_utc | 20240201100000 | | | 2024-02-01T10:00:00Z
        Time (UTC+2) | 2024-02-01 10:00 | | | 2024-02-01T08:00:00Z
        Time (UTC) | 2024-02-01 10:00+01:00 | | | 2024-02-01T09:00:00Z
        time | 2024-07-01 10:00 | Europe/Rome | | 2024-07-01T08:00:00Z
        time | 2024-10-27 02:30 CET | Europe/Rome | | 2024-10-27T01:30:00Z
        time | 01/02/2024 10:00 | UTC | DMY | 2024-02-01T10:00:00Z
        time | 1/2/24 10:00 | UTC | MDY | 2024-01-02T10:00:00Z
        time | 01.02.2024 10:00 | UTC | | 2024-02-01T10:00:00Z
        time | 02/02/2024 10:00 | UTC | | 2024-02-02T10:00:00Z
        Date;Time | 2024-02-01;10:00:00 | UTC | | 2024-02-01T10:00:00Z
        """)
    void usesTheHeadingAndTheHints(String heading, String value, ZoneId zone, DateOrder order, Instant expected) {
        assertThat(time(heading, value, zone, order)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        time | 01/02/2024 10:00Z | | | --date-order dmy or --date-order mdy
        time | 21/03/17 10:00Z | | | which number is the day
        time | 21/03/2017 10:00Z | | MDY | does not fit the order mdy
        time | 2024-02-01 10:00 CST | | | beyond doubt
        time | 2024-02-01 10:00 CST | Europe/Rome | | is not a time of Europe/Rome
        time | 2024-02-01 10:00 Mars/Base | | | unknown time zone
        Time (UTC+5.5) | 2024-02-01 10:00 | | | has no time zone
        time | 2024-03-31 02:30 | Europe/Rome | | never happened
        time | 2024-10-27 02:30 | Europe/Rome | | happened twice
        time | 2023-02-29T10:00Z | | | does not exist
        time | 2024-02-01 13:00 AM Z | | | is not a date with a time of day
        time | 2024-02-01 | UTC | | is not a date with a time of day
        time | 10:00 | UTC | | is not a date with a time of day
        time | 45323.5 | UTC | | unknown unit
        time | 20240201 | UTC | | unknown unit
        time | 1.4901E+12 | | | rounded by a spreadsheet
        time (s) | 99999999999999999999999 | | | is not a date
        """)
    void refusesWrongAndAmbiguousTimes(String heading, String value, ZoneId zone, DateOrder order, String message) {
        assertThatThrownBy(() -> time(heading, value, zone, order))
                .hasMessageContainingAll("in.csv, line 2", value, message);
    }

    @Test
    void mentionsTheOptionOnlyWhereThereIsOne() {
        String start =
                "in.csv, line 2: \"2024-02-01 10:00\" in the column \"time\" has no time zone. End it in Z or an offset like +01:00";

        assertThatThrownBy(() -> time("time", "2024-02-01 10:00", null, null))
                .hasMessage(start + ", or give the zone, as in --time-zone Europe/Rome or --time-zone UTC.");
        assertThatThrownBy(() ->
                        Tables.firstRow("time\n2024-02-01 10:00", Column.TIME).time(Column.TIME))
                .hasMessage(start + ".");
    }

    private static Instant time(String heading, String value, @Nullable ZoneId zone, @Nullable DateOrder order) {
        TimeHints hints = new TimeHints(zone, order, "--time-zone", "--date-order");
        byte[] table = (heading + ";note\n" + value).getBytes(UTF_8);
        return Tables.of(table, hints, Column.TIME).iterator().next().time(Column.TIME);
    }
}
