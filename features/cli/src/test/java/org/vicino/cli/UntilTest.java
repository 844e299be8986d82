package org.vicino.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UntilTest {
    private static final Clock NOON_IN_ROME =
            Clock.fixed(Instant.parse("2027-01-10T11:00:00Z"), ZoneId.of("Europe/Rome"));

    @ParameterizedTest
    @CsvSource({
        "18:30, 2027-01-10T17:30:00Z",
        "9:05, 2027-01-11T08:05:00Z",
        "2027-07-01, 2027-06-30T22:00:00Z",
        "2027-01-31 18:30, 2027-01-31T17:30:00Z",
        "2027-01-31T18:30:15Z, 2027-01-31T18:30:15Z",
        "2027-01-31T18:30-05:00, 2027-01-31T23:30:00Z"
    })
    void aTimeIsLocalUnlessItSaysOtherwise(String typed, Instant meant) {
        assertThat(Converters.instant(typed, NOON_IN_ROME)).isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"25:00", "01/02/2027", "tomorrow", "6", "6:30pm", ""})
    void anythingElseIsRefusedWithExamples(String typed) {
        assertThatThrownBy(() -> Converters.instant(typed, NOON_IN_ROME)).hasMessageContaining("such as 18:30");
    }
}
