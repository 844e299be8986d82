package org.vicino.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.text.Column.ACCURACY;
import static org.vicino.text.Column.ID;
import static org.vicino.text.Column.LATITUDE;
import static org.vicino.text.Column.LONGITUDE;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.geo.Position;

class RowTest {
    @Test
    void composesAccentsAndKeepsCase() {
        assertThat(Tables.firstRow("id\nZoe\u0308", ID).text(ID)).isEqualTo("Zoë");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zoë", "Þórður", "Conceição", "D’Arcy", "Åsa Öberg"})
    void readsWesternNamesInWindows1252(String name) {
        assertThat(row("id\n" + name, "windows-1252").text(ID)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "Вера, windows-1251",
        "Ян, windows-1251",
        "王伟, GBK",
        "表ケ, Shift_JIS",
        "김, EUC-KR",
        "Łukasz, windows-1250"
    })
    void refusesNamesInOtherCodePagesButReadsTheAsciiBesideThem(String name, String charset) {
        assertThatThrownBy(() -> row("id\n" + name + "\n" + name, charset).text(ID))
                .hasMessageContaining("line 2")
                .hasMessageEndingWith("Save the file as UTF-8.");
        assertThat(row(name + "\nid,note\nann," + name, charset).text(ID)).isEqualTo("ann");
    }

    @Test
    void refusesAUtf8NameInAFileThatIsNotAllUtf8() {
        assertThatThrownBy(() -> row("id\nZoÃ«\nZoë", "windows-1252").text(ID)).hasMessageContaining("mixes two");
    }

    @ParameterizedTest
    @CsvSource({
        "Zo\uFFFD, has lost letters",
        "a\u001b[0mb, \"a?[0mb\" in the column \"id\" contains a line break or a control"
    })
    void refusesDamagedNames(String name, String message) {
        assertThatThrownBy(() -> Tables.firstRow("id\n" + name, ID).text(ID)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        12.5; | 12.5
        12,5; | 12.5
        −3; | -3
        +.5; | 0.5
        1,5E+2; | 150
        １２．５; | 12.5
        1,234; | 1.234
        1.234;9.19 | 1.234
        """)
    void readsNumbers(String cells, double expected) {
        assertThat(Tables.firstRow("accuracy_m;other\n" + cells, ACCURACY).number(ACCURACY))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        acc | NaN | is not a number
        acc | 1e999 | is not a number
        acc | 5f | is not a number
        acc;x | 1.234,5 | is not a number
        acc,x | "1,234",9.19 | Write 1,2340 for the one, or 1234 for the other
        acc;x | 1.234;9,19 | could be a fraction or thousands
        Accuracy (ft) | 12 | Convert it if so, and name it "accuracy (m)"
        """)
    void refusesWrongAndAmbiguousNumbers(String header, String cells, String message) {
        assertThatThrownBy(
                        () -> Tables.firstRow(header + "\n" + cells, ACCURACY).number(ACCURACY))
                .hasMessageContaining(message);
    }

    @Test
    void anOptionalNumberMayBeAbsentButNotWrong() {
        assertThat(Tables.of("id,acc\na,\nb,n/a\nc,5", ID, ACCURACY)
                        .rows()
                        .map(row -> row.optionalNumber(ACCURACY).orElse(-1)))
                .containsExactly(-1.0, -1.0, 5.0);
        assertThat(Tables.firstRow("id\na", ID, ACCURACY).has(ACCURACY)).isFalse();
        assertThatThrownBy(() -> Tables.firstRow("id,acc\na,good", ID, ACCURACY).optionalNumber(ACCURACY))
                .hasMessageContaining("\"good\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat,lon\n-33.875,151.2",
                "Longitude (°E),Latitude [WGS 84]\n\"151,200\",\"−33,875\"",
                "lat_deg,lng\n33.875° S,E151.2",
                "lat,lon\n33°52'30\"S,151° 12′ e",
                "LATITUDE,N/S,LONGITUDE,E/W\n33.875,S,151.2,E"
            })
    void readsPositions(String text) {
        assertThat(Tables.firstRow(text, LATITUDE, LONGITUDE).position()).isEqualTo(new Position(-33.875, 151.2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        151.2,-33 | Latitude 151.2 is out of range
        1,181 | Longitude 181.0 is out of range
        9E,45N | "9E" in the column "lat" does not fit the hemisphere E
        -9N,45 | "-9N" in the column "lat" does not fit the hemisphere N
        1,(97.7) | "(97.7)" in the column "lon" is not a number of degrees
        """)
    void refusesWrongPositions(String cells, String message) {
        assertThatThrownBy(() -> Tables.firstRow("lat,lon\n" + cells, LATITUDE, LONGITUDE)
                        .position())
                .hasMessageStartingWith("in.csv, line 2: " + message);
    }

    private static Row row(String text, String charset) {
        return Tables.of(text.getBytes(Charset.forName(charset)), TimeHints.NONE, ID)
                .iterator()
                .next();
    }
}
