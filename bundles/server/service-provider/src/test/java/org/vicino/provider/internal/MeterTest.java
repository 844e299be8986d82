package org.vicino.provider.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Refusal.Condition;
import org.vicino.api.server.Statistics;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

class MeterTest {
    private Instant now = Instant.parse("2040-01-01T12:00:30Z");
    private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
    private final Meter meter = new Meter(clock);

    @Test
    void percentilesAreAtMostAFifthTooHigh() {
        for (int millis = 1; millis <= 1000; millis++) {
            answer(Duration.ofMillis(millis));
        }
        Statistics.Load load = meter.statistics().answered().get("keys");
        assertThat(load.count()).isEqualTo(1000);
        assertThat(load.median()).isBetween(Duration.ofMillis(500), Duration.ofMillis(600));
        assertThat(load.percentile95()).isBetween(Duration.ofMillis(950), Duration.ofMillis(1140));
    }

    @Test
    void theChartKeepsOneHourWhileTheTotalsGoOn() {
        for (int minute = 0; minute < 200; minute++) {
            answer(Duration.ZERO);
            now = now.plusSeconds(60);
        }
        meter.refused(new Refusal(Condition.FORBIDDEN, "No."));

        List<Statistics.Minute> hour = meter.statistics().minutes();
        assertThat(hour).hasSize(60);
        assertThat(hour.subList(0, 59)).allMatch(minute -> minute.answered().count() == 1 && minute.refused() == 0);
        assertThat(hour.get(59))
                .isEqualTo(new Statistics.Minute(
                        Instant.parse("2040-01-01T15:20:00Z"),
                        new Statistics.Load(0, Duration.ZERO, Duration.ZERO),
                        1));
        assertThat(meter.statistics().answered().get("keys").count()).isEqualTo(200);
        now = now.plus(Duration.ofHours(1));
        assertThat(meter.statistics().minutes())
                .allMatch(minute -> minute.answered().count() + minute.refused() == 0);
    }

    @Test
    void refusalsAreCountedByLimitOrConditionAndNeverByWhatAUserSent() {
        meter.refused(Call.overLimit("This request", "max-bytes", 1));
        meter.refused(new Refusal(Condition.BAD_REQUEST, "There is no 'the limit max-bytes = 1'."));
        meter.refused(new Refusal(Condition.FORBIDDEN, "It is not open to users of the limit max-set = 8."));
        meter.refused(catchThrowableOfType(
                Refusal.class, () -> new RateLimiter().admit(Address.of("ann@example.org"), now, 0)));
        for (int user = 0; user < 100; user++) {
            meter.refused(new Refusal(Condition.CONFLICT, "A newer one is there for user" + user + "@example.org."));
        }
        Reply.Refused test = new Reply.Refused(Address.of("ann@example.org"), Reply.Refused.TESTS);
        meter.answered(
                new Request.Ask(Optional.empty(), Optional.of(new Request.Hash(now, "x25519", List.of()))),
                new Reply.Answers(List.of(test), Bytes.EMPTY, Optional.empty()),
                Duration.ofDays(1));

        assertThat(meter.statistics().refusals())
                .isEqualTo(Map.of(
                        "max-bytes",
                        1L,
                        "bad-request",
                        1L,
                        "forbidden",
                        1L,
                        "max-requests",
                        1L,
                        "conflict",
                        100L,
                        "max-tests",
                        1L));
        assertThat(meter.statistics().answered()).containsOnlyKeys("hash");
        assertThat(meter.statistics().toString()).doesNotContain("example.org");
    }

    private void answer(Duration time) {
        meter.answered(new Request.Forget(), new Reply.Done(), time);
    }
}
