package org.vicino.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.server.Refusal;

class MeasuringTest {
    @Test
    void eachUserArrivesOnceInAPeriodAndAlwaysAtTheSamePhase() {
        long period = Duration.ofMinutes(4).toNanos();
        Arrivals arrivals = new Arrivals(1000, Duration.ofNanos(period), 7);

        assertThat(LongStream.range(0, 1000).mapToInt(arrivals::user).distinct())
                .hasSize(1000);
        assertThat(LongStream.range(0, 2500).map(arrivals::time).toArray()).isSorted();
        assertThat(arrivals.user(1017)).isEqualTo(arrivals.user(17));
        assertThat(arrivals.time(1017)).isEqualTo(arrivals.time(17) + period);
        assertThat(arrivals.countBefore(arrivals.time(1017))).isEqualTo(1017);
    }

    @Test
    void latencyCountsFromWhenAnExchangeWasDueAndOnlyTryLaterIsNoError() throws Exception {
        Tally tally = new Tally();
        long aMinuteAgo = System.nanoTime() - Duration.ofMinutes(1).toNanos();

        tally.follow(aMinuteAgo, CompletableFuture.completedFuture(""));
        tally.follow(aMinuteAgo, failing(new Refusal(Refusal.Condition.RESOURCE_CONSTRAINT, "Busy.")));
        tally.follow(aMinuteAgo, failing(new Refusal(Refusal.Condition.CONFLICT, "Twice.")));
        tally.follow(aMinuteAgo, failing(new TimeoutException()));
        tally.awaitAll();

        assertThat(List.of(tally.answered(), tally.deferred(), tally.errors())).containsExactly(1L, 1L, 2L);
        assertThat(tally.millis(99)).isGreaterThanOrEqualTo(60_000);
        assertThat(tally.causes()).containsKey("No reply came.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 4, 21, 37, 500})
    void theSearchEndsJustBelowWhatTheLongTrialAllows(double capacity) throws Exception {
        assertThat(RateSearch.highest(4, rate -> rate <= 1.1 * capacity, rate -> rate <= capacity))
                .isBetween(0.9 * capacity, capacity);
    }

    @Test
    void theSearchFindsNothingWhereNoLongTrialHolds() throws Exception {
        assertThat(RateSearch.highest(4, rate -> true, rate -> false)).isZero();
    }

    @Test
    void aMissedOrUnmeasuredTargetIsNamed() {
        Figures figures = new Figures();
        figures.under("quick", 249.5, 250);
        figures.under("slow", 250, 250);
        figures.atMost("unseen", Double.NaN, 11);
        figures.add("plain", 1234.5678);

        assertThat(figures.missed()).containsExactly("slow", "unseen");
        assertThat(figures.json())
                .isEqualTo(
                        "{\"quick\":250,\"slow\":250,\"unseen\":null,\"plain\":1235,\"missed\":[\"slow\",\"unseen\"]}");
    }

    private static CompletableFuture<?> failing(Exception cause) {
        return CompletableFuture.failedFuture(cause).thenApply(result -> result);
    }
}
