package org.vicino.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.vicino.api.geo.Position;

class ValuesTest {
    @Test
    void readsValuesAsACellWouldBe() {
        assertThat(Values.position(" 45,5", "9.25 W")).isEqualTo(new Position(45.5, -9.25));
        assertThat(Values.time("2026-05-02T20:01:02.345Z\n", TimeHints.NONE))
                .isEqualTo(Instant.parse("2026-05-02T20:01:02.345Z"));
        assertThat(Values.time("2016-12-31T23:59:60Z", TimeHints.NONE))
                .isEqualTo(Instant.parse("2016-12-31T23:59:59Z"));
    }

    @Test
    void aFailureQuotesTheValue() {
        assertThatThrownBy(() -> Values.time("2026-02-30T20:00:00Z", TimeHints.NONE))
                .hasMessageStartingWith("\"2026-02-30T20:00:00Z\" names a day");
    }

    @Test
    void onlyAFailureInATableAdvisesToDeleteTheRow() {
        assertThatThrownBy(() -> Values.position("north", "9")).hasMessageEndingWith("Write one like -12.3456.");
        assertThatThrownBy(() -> Values.time("noon", TimeHints.NONE)).hasMessageEndingWith("13:45:00Z.");
        Row row = Tables.firstRow("lat,lon\nnorth,9\n", Column.LATITUDE, Column.LONGITUDE);
        assertThatThrownBy(row::position).hasMessageEndingWith("Write one like -12.3456, or delete the row.");
    }
}
