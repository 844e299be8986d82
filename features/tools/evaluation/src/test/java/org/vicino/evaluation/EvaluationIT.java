package org.vicino.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.cli.TimeOptions;
import org.vicino.evaluation.movement.City;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.movement.Recording;
import org.vicino.evaluation.movement.Seed;
import org.vicino.evaluation.product.Cast;
import org.vicino.evaluation.product.MeteredSandbox;
import org.vicino.evaluation.product.ProtocolSample;
import org.vicino.evaluation.quality.Geometry;
import org.vicino.evaluation.quality.Quality;
import org.vicino.evaluation.quality.Rule;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Sweep;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Trace;

/** The experiments on the product's own bundles. */
@Timeout(120)
class EvaluationIT {
    private static final Seed SEED = new Seed(1);
    private static final Runnable SILENT = () -> {};
    private static final Results GEOMETRY = new Results();

    private static MeteredSandbox sandbox;

    @BeforeAll
    static void start() {
        sandbox = MeteredSandbox.start();
        Geometry.measure(sandbox.grid(200), 500, SEED, GEOMETRY, SILENT);
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    @ParameterizedTest
    @CsvSource({"1, 8.14, 0.386, 0.100", "2, 21.57, 0.583, 0.450", "5, 99.54, 0.789, 0.759"})
    void theGridIsWithinTwoPercentOfASquareGridInThePlane(double ratio, double cells, double precision, double recall) {
        assertThat(counted(ratio, Semantics.MINIMUM_DISTANCE, Measure.MEAN_CELLS))
                .isCloseTo(cells, withinPercentage(2));
        assertThat(counted(ratio, Semantics.MINIMUM_DISTANCE, Measure.PRECISION))
                .isCloseTo(precision, withinPercentage(2));
        assertThat(counted(ratio, Semantics.MAXIMUM_DISTANCE, Measure.RECALL)).isCloseTo(recall, within(0.02));
    }

    @Test
    void theSameSeedGivesTheSameQualityAndAnotherDoesNot() {
        Results first = quality(new City(SEED, 10), Sweep.upTo(100));
        assertThat(quality(new City(SEED, 10), Sweep.upTo(100)).all()).isEqualTo(first.all());
        assertThat(quality(new City(new Seed(2), 10), Sweep.upTo(100)).all()).isNotEqualTo(first.all());
        assertThat(first.select(Experiment.GRANULARITY_ONLY, Measure.RECALL)
                        .filter(row -> row.setting().semantics() == Semantics.MINIMUM_DISTANCE))
                .as("without delay, nobody who is near is missed")
                .isNotEmpty()
                .allMatch(row -> row.value() == 1);
    }

    @Test
    void busesLoseMoreRecallToDelayInHashThanInSeek() {
        Path traces = Checkout.root().resolve("../shared/data/traces");
        assumeTrue(Files.isDirectory(traces));
        Trace trace = Trace.read(
                traces.resolve("austin-buses.csv"),
                traces.resolve("austin-buses-buddies.csv"),
                new TimeOptions(),
                note -> {});
        Sweep sweep = Sweep.ofListedBuddies();
        Results results = quality(new Recording("buses", trace, SEED, 1000), sweep);
        Map.of(Protocol.SEEK, 0.73, Protocol.HASH, 0.51)
                .forEach((protocol, recall) -> assertThat(results.find(
                                        Experiment.GRANULARITY_AND_DELAY, protocol, sweep.defaults(), Measure.RECALL)
                                .orElseThrow()
                                .value())
                        .isCloseTo(recall, within(0.05)));
    }

    @Test
    void theFullProtocolConfirmsTheRuleWithDelayAndRefutesTheOneWithout() {
        // A buddy who jumps 2 km at every fix, so that each update is out of date whatever its second.
        Map<String, NavigableMap<Instant, Fix>> fixes = Map.of("still", new TreeMap<>(), "fast", new TreeMap<>());
        for (int second = 0; second < 3600; second += 2) {
            Instant time = Instant.ofEpochSecond(1_700_000_000L + second);
            fixes.get("still").put(time, new Fix(new Position(0, 0), time));
            fixes.get("fast").put(time, new Fix(new Position(0.01 * second, 0), time));
        }
        Population movers = new Recording(
                "two", new Trace(new TreeMap<>(Map.of("still", new TreeSet<>(Set.of("fast")))), fixes), SEED, 2);
        Cast cast = new Cast(sandbox, 1, SILENT);
        Results results = new Results();
        new ProtocolSample(cast, movers, SEED, Rule::of).run(List.of(200, 800), results, SILENT);
        assertThat(results.select(Experiment.FULL_PROTOCOL, Measure.CHANGED_BY_DELAY))
                .hasSize(3)
                .allMatch(row -> row.value() > 0);
        assertThatThrownBy(() -> new ProtocolSample(cast, movers, SEED, mode -> Rule.WITHOUT_DELAY)
                        .run(List.of(200), results, SILENT))
                .hasMessageContaining("differ from the plain rule");
    }

    private static Results quality(Population population, Sweep sweep) {
        Results results = new Results();
        Quality.measure(population, sweep, sandbox::grid, results, SILENT);
        return results;
    }

    private static double counted(double ratio, Semantics semantics, Measure measure) {
        return GEOMETRY.select(Experiment.GEOMETRY, measure)
                .filter(row -> row.setting().ratio() == ratio && row.setting().semantics() == semantics)
                .findFirst()
                .orElseThrow()
                .value();
    }
}
