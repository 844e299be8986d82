package org.vicino.client.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.client.Options;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.client.core.place.Whereabouts;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.time.Slots;
import org.vicino.wire.Reply;
import org.vicino.wire.Response;

class TimeTest {
    private static final Instant START = Instant.parse("2026-05-02T18:00:00Z");
    private static final Duration LENGTH = Duration.ofMinutes(4);

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.37, 0.999999})
    void thereIsOneUpdateInEachIntervalAtOnePhase(double phase) {
        Slots beat = Slots.forUpdates(phase, () -> LENGTH, START);

        List<Long> taken = LongStream.range(0, 5 * 240)
                .mapToObj(START::plusSeconds)
                .flatMap(now -> beat.take(now).stream())
                .map(time -> Duration.between(START, time).toSeconds())
                .toList();

        long offset = taken.get(0);
        assertThat(offset).isBetween(1L, 239L);
        assertThat(taken).containsExactly(offset, offset + 240, offset + 480, offset + 720, offset + 960);
    }

    @Test
    void missedBeatsAreNotMadeUpAndNoneIsTakenTwice() {
        Slots beat = Slots.forUpdates(0.5, () -> LENGTH, START);
        Instant later = START.plus(LENGTH.multipliedBy(10)).plusSeconds(130);

        assertThat(beat.next(later)).isEqualTo(later);
        assertThat(beat.take(later)).contains(later.minusSeconds(10));
        assertThat(beat.take(later)).isEmpty();
        assertThat(beat.take(later.minus(LENGTH))).isEmpty();
        assertThat(beat.take(later)).isEmpty();
    }

    @Test
    void theScheduleGoesOnAfterAWrongClockIsCorrected() {
        Slots beat = Slots.forUpdates(0.5, () -> LENGTH, START.plus(Duration.ofDays(365)));

        assertThat(beat.take(START.plusSeconds(120))).isPresent();
    }

    @ParameterizedTest
    @CsvSource({"300, 300", "-300, -300", "301, 0", "-86400, 0"})
    void theServersTimeIsFollowedWithinTheBoundOnly(long ahead, long followed) {
        ServerClock clock = new ServerClock(Clock.fixed(START, ZoneOffset.UTC));

        clock.follow(new Response(START.plusSeconds(ahead), LENGTH, new Reply.Done()));

        assertThat(clock.now()).isEqualTo(START.plusSeconds(followed));
        assertThat(clock.fault().isPresent()).isEqualTo(ahead != followed);
        assertThat(clock.moment().time()).isAfterOrEqualTo(START);
    }

    @Test
    void aFixExpiresAndIsNeverReplacedByAnOlderOne() {
        Whereabouts whereabouts = new Whereabouts(Options.defaults().withClock(Clock.fixed(START, ZoneOffset.UTC)));
        Position milan = new Position(45, 9);

        whereabouts.moveTo(new Fix(milan, START.minusSeconds(601)));
        assertThat(whereabouts.fix()).isEmpty();
        whereabouts.moveTo(new Fix(milan, START.minusSeconds(600)));
        whereabouts.moveTo(new Fix(new Position(0, 0), START.minusSeconds(700)));
        assertThat(whereabouts.fix().map(Fix::position)).contains(milan);
        assertThatThrownBy(() -> whereabouts.moveTo(new Fix(milan, START.plusSeconds(3600))))
                .hasMessageContaining("future");
        assertThatThrownBy(() -> whereabouts.moveTo(new Fix(milan, START, OptionalDouble.of(5000))))
                .hasMessageContaining("accurate to 5000 m");
    }
}
