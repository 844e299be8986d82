package org.vicino.evaluation.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.geo.Position;
import org.vicino.evaluation.movement.Spot;
import org.vicino.evaluation.movement.Track;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Measurement;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

class EncounterTest {
    private static final Spot ASKER = Spot.of(new Position(0, 0));

    /** A fix every minute up to second 600, at as many degrees of latitude as minutes have passed. */
    private final Track buddy = new Track(
            LongStream.rangeClosed(0, 10).map(minute -> 60 * minute).toArray(),
            IntStream.rangeClosed(0, 10)
                    .mapToObj(minute -> Spot.of(new Position(minute, 0)))
                    .toList(),
            0);

    @ParameterizedTest
    @CsvSource({
        // Updates go out at the seconds 130, 370, 610, 850, 1090 and 1330. The last fix expires after 1200.
        "100, 1, , ",
        "200, 3, 2, ",
        "300, 5, 2, 2",
        "400, 6, 6, 2",
        "500, 8, 6, 6",
        "1300, , 10, 10",
        "1400, , , 10"
    })
    void seekReadsTheLatestUpdateAndHashThatOfThePreviousInterval(long time, Double now, Double seek, Double hash) {
        Encounter encounter = new Encounter(ASKER, buddy, time, 240, 130);
        assertThat(latitude(encounter.now())).isEqualTo(now);
        assertThat(latitude(encounter.reported(Mode.SEEK))).isEqualTo(seek);
        assertThat(latitude(encounter.reported(Mode.HASH))).isEqualTo(hash);
    }

    @Test
    void unknownAnswersCountNeitherForNorAgainstAProtocol() {
        Tally tally = new Tally();
        tally.count(Proximity.NEAR, true);
        IntStream.range(0, 3).forEach(i -> tally.count(Proximity.NEAR, false));
        tally.count(Proximity.FAR, true);
        IntStream.range(0, 5).forEach(i -> tally.count(Proximity.FAR, false));
        IntStream.range(0, 10).forEach(i -> tally.count(Proximity.UNKNOWN, true));
        Results results = new Results();
        tally.writeTo(results.of(Experiment.DELAY_ONLY, Protocol.SEEK, Setting.DEFAULT));
        assertThat(results.all().stream().collect(Collectors.toMap(Measurement::measure, Measurement::value)))
                .isEqualTo(Map.of(
                        Measure.PRECISION, 0.25, Measure.RECALL, 0.5, Measure.ACCURACY, 0.6, Measure.UNANSWERED, 0.5));
    }

    private static Double latitude(Spot spot) {
        return spot == null ? null : spot.position().latitude();
    }
}
