package org.vicino.location.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTrackTest {
    private static final String LOCATION =
            "{\"lat\":45.5,\"lon\":9.25,\"tst\":1777752000,\"acc\":12,\"inregions\":[\"home\"],\"_type\":\"location\"}";
    private static final String ROW = "2026-05-02T20:00:00Z,45.5,9.25,12.0";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@@",
                "@\n@\n",
                "@,\n@,\n",
                "\uFEFF\r\n[@,\r\n@]",
                "{\"count\":2,\"data\":[@,@],\"status\":200}",
                "{\"locations\":[@\n,@]}",
                "{\"anna\":{\"phone\":[@,@]}}",
                "// export\n[@,@]",
                "owntracks/anna/phone @\nowntracks/anna/phone @",
                "2026-05-02T23:00:00Z\t*    \t@\n\n2026-05-02T23:00:00Z\t*    \t@\n"
            })
    void findsLocationsInEachLayout(String layout) {
        Reading reading = Reading.of(folder, layout.replace("@", LOCATION));
        assertThat(reading.rows()).containsExactly(ROW, ROW);
        assertThat(reading.notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\n'_type': 'location',\n'lat': '45.5', 'lon': '9.25', 'tst': '1777752000', 'acc': '12'\n}",
                "[{'lat':45.5,'lon':9.25,'isotst':'2026-05-02T20:00:00Z','acc':12,'addr':null}]",
                "{'type':'FeatureCollection','features':[{'geometry':{'type':'Point','coordinates':[9.25,45.5]},'properties':{'tst':1777752000,'acc':12}}]}",
                "{'class':'TPV','mode':3,'time':'2026-05-02T20:00:00.000Z','lat':45.5,'lon':9.25,'epx':8,'epy':12}"
            })
    void readsEachSpellingOfALocation(String json) {
        assertThat(Reading.of(folder, json.replace('\'', '"')).rows()).containsExactly(ROW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[@,@,]", "@\n@"})
    void aCommaMayEndAnObjectOrAnArray(String layout) {
        assertThat(Reading.of(folder, layout.replace("@", LOCATION.replace("}", ", }")))
                        .rows())
                .containsExactly(ROW, ROW);
    }

    @Test
    void regionsAndTransitionsAreNoFixes() {
        String others =
                "{'_type':'waypoints','waypoints':[{'lat':1,'lon':1,'tst':1}]},{'_type':'transition','lat':1,'lon':1,'tst':1},{'lat':1,'lon':1,'tst':1,'rad':50},";
        Reading reading = Reading.of(folder, "[" + others.replace('\'', '"') + LOCATION + "]");
        assertThat(reading.rows()).containsExactly(ROW);
        assertThat(reading.said()).contains("\"waypoints\"", "\"transition\"", "a region, which has a radius");
    }

    @Test
    void aDamagedLineCostsOnlyItself() {
        Reading reading = Reading.of(folder, LOCATION + "\n" + LOCATION.substring(0, 20) + "\n" + LOCATION);
        assertThat(reading.rows()).containsExactly(ROW, ROW);
        assertThat(reading.said()).contains("damaged or cut off (line 2)");
    }

    @Test
    void anArrayCutOffAnywhereGivesItsWholeLocations() {
        for (int length = 0; length < LOCATION.length(); length++) {
            Reading reading = Reading.of(folder, "[" + LOCATION + "," + LOCATION.substring(0, length));
            assertThat(reading.rows()).containsExactly(ROW);
            assertThat(reading.said()).contains("cut off");
        }
    }

    @Test
    void damageInADocumentIsAnErrorThatNamesTheLine() {
        assertThatThrownBy(() -> Reading.of(folder, "[\n" + LOCATION.replace("45.5", "45,5") + "]"))
                .hasMessageContaining("line 2: The JSON is damaged");
    }

    @Test
    void endlessKindsOfMessageGiveFewNotes() {
        StringBuilder log = new StringBuilder(LOCATION);
        IntStream.range(0, 1000)
                .forEach(i -> log.append("\n{\"_type\":\"t").append(i).append("\"}"));
        assertThat(Reading.of(folder, log.toString()).notes()).hasSizeBetween(1, 20);
    }
}
