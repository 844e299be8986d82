package org.vicino.client.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.granularity.grid.internal.GridProvider;

class VelocityGuardTest {
    private static final Granularity GRID = new GridProvider().parse("grid:200");
    private static final double SPEED = 1.5;

    private final VelocityGuard guard = new VelocityGuard(SPEED, Duration.ofMinutes(10));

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

    private Optional<GranuleIndex> report(Position position, long second) {
        return guard.granule(GRID, new Fix(position, Instant.ofEpochSecond(second)));
    }
}
