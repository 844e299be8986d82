package org.vicino.client.core.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.client.MemoryNotes;
import org.vicino.client.core.wall.SavedTable;
import org.vicino.contract.GranularityContract;

class VelocityGuardTest {
    private static final Granularity GRID =
            GranularityContract.installed("grid").parse("grid:200");
    private static final double SPEED = 1.5;

    private final MemoryNotes notes = new MemoryNotes();

    @Test
    void aNewGranuleIsNeverReportedSoonerThanAllOfItCouldBeReached() {
        Random random = new Random(2026);
        double latitude = 45.46;
        GranuleIndex last = null;
        long lastTrue = 0;
        int changes = 0;
        for (long second = 0; second < 100_000; second += 60) {
            latitude += (random.nextDouble() - 0.3) * 60 / 111_000;
            Position position = new Position(latitude, 9.19);
            GranuleIndex reported = report(position, second).orElse(last);
            if (last != null && !reported.equals(last)) {
                changes++;
                assertThat(reported).isEqualTo(GRID.granuleOf(position));
                assertThat((second - lastTrue) * SPEED).isGreaterThanOrEqualTo(GRID.farthest(last, reported));
            }
            lastTrue = reported.equals(GRID.granuleOf(position)) ? second : lastTrue;
            last = reported;
        }
        assertThat(changes).isGreaterThan(50);
    }

    @Test
    void aGranuleThatWasLeftLongAgoIsNotRepeatedForEver() {
        Position milan = new Position(45.46, 9.19);
        Position rome = new Position(41.9, 12.5);
        report(milan, 0);

        assertThat(report(rome, 600)).contains(GRID.granuleOf(milan));
        assertThat(report(rome, 601)).isEmpty();
    }

    @Test
    void noPlaceIsKeptThatTheDefenceDoesNotNeed() {
        Fix fix = new Fix(new Position(45.46, 9.19), Instant.EPOCH);
        guard(OptionalDouble.empty()).granule(GRID, fix, new VelocityGuard.Turn(fix.time(), false, false));
        assertThat(notes.read("velocity")).isEqualTo(Bytes.EMPTY);

        report(fix.position(), 0);
        guard(OptionalDouble.of(SPEED)).keepOnly(Set.of(GRID.spec()));
        assertThat(new SavedTable(notes, "velocity").rows).containsKey(GRID.spec());
        guard(OptionalDouble.of(SPEED)).keepOnly(Set.of("grid:400"));
        assertThat(new SavedTable(notes, "velocity").rows)
                .as("the time of the last report, and that it was in its slot")
                .isEqualTo(Map.of("", List.of(0L, 0L)));

        report(fix.position(), 0);
        guard(OptionalDouble.empty()).keepOnly(Set.of(GRID.spec()));
        assertThat(notes.read("velocity")).isEqualTo(Bytes.EMPTY);
    }

    @ParameterizedTest
    @CsvSource({"false, true", "true, false", "true, true"})
    void aroundAnEarlyUpdateANewGranularityWaitsForAnInterval(boolean firstEarly, boolean secondEarly) {
        Granularity other = GranularityContract.installed("grid").parse("grid:400");
        Position milan = new Position(45.46, 9.19);
        assertThat(report(GRID, milan, 1000, firstEarly)).isPresent();
        guard(OptionalDouble.of(SPEED)).keepOnly(Set.of(other.spec()));

        assertThat(report(other, milan, 1239, secondEarly)).isEmpty();
        assertThat(report(other, milan, 1240, secondEarly)).isPresent();
    }

    private VelocityGuard guard(OptionalDouble speed) {
        return new VelocityGuard(notes, speed, Duration.ofMinutes(10));
    }

    /** Each time from a client that has just been restarted. */
    private Optional<GranuleIndex> report(Position position, long second) {
        return report(GRID, position, second, false);
    }

    private Optional<GranuleIndex> report(Granularity grid, Position position, long second, boolean early) {
        VelocityGuard guard = guard(OptionalDouble.of(SPEED));
        Instant time = Instant.ofEpochSecond(second);
        return guard.granule(grid, new Fix(position, time), guard.turn(time, early, Duration.ofMinutes(4)));
    }
}
