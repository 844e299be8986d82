package org.vicino.granularity.polygon.internal;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Semantics;
import org.vicino.contract.WorstMaps;
import org.vicino.contract.WorstMaps.Sample;

/** What a buddy's map may cost. The contract test interrupts the full-sized maps while they work. */
class BudgetTest {
    private static final int SMALL = 2000;

    private final PolygonProvider provider = new PolygonProvider();

    static List<Sample> smallMaps() {
        return WorstMaps.all(1, SMALL);
    }

    private Granularity parse(Sample sample) {
        return provider.parse(sample.spec(), sample.map());
    }

    @Test
    void theWorstMapsKeepToTheirMemory(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        Process probe = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0",
                        "-XX:-UseTLAB",
                        "-Xms96m",
                        "-Xmx96m",
                        "-Xmn8m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MemoryProbe.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(probe.waitFor(5, MINUTES)).isTrue();
        } finally {
            probe.destroyForcibly();
        }
        assertThat(probe.exitValue()).as(Files.readString(output)).isZero();
    }

    @ParameterizedTest
    @MethodSource("smallMaps")
    void anInterruptLeavesNothingBroken(Sample sample) {
        assertStops(() -> parse(sample));
        Granularity map = parse(sample);
        var circle = new Circle(WorstMaps.SLOW_PLACE, 500);
        GranuleIndex granule = map.granuleOf(circle.centre());
        assertStops(() -> map.candidates(circle, Semantics.MINIMUM_DISTANCE));
        assertStops(() -> map.regionOf(granule));
        assertStops(() -> map.farthest(granule, granule));
        assertStops(() -> map.sMax(250));

        Granularity fresh = new PolygonProvider().parse(sample.spec(), sample.map());
        assertThat(map.sMax(250)).isEqualTo(fresh.sMax(250));
        assertThat(map.candidates(circle, Semantics.MINIMUM_DISTANCE))
                .isNotEmpty()
                .isEqualTo(fresh.candidates(circle, Semantics.MINIMUM_DISTANCE));
    }

    private static void assertStops(ThrowingCallable call) {
        boolean stillSet;
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(call).isInstanceOf(VicinoException.class).hasMessageContaining("interrupted");
        } finally {
            stillSet = Thread.interrupted();
        }
        assertThat(stillSet).isTrue();
    }

    @Test
    void onlyTheLastMapOutlivesItsHolders() {
        List<Sample> samples = smallMaps();
        Granularity held = parse(samples.get(0));
        var dropped = new WeakReference<>(parse(samples.get(1)));
        var last = new WeakReference<>(parse(samples.get(2)));
        System.gc();
        assertThat(dropped.get()).isNull();
        assertThat(last.get()).isNotNull().isSameAs(parse(samples.get(2)));
        assertThat(parse(samples.get(0))).isSameAs(held);
    }

    @Test
    void theWorstMapsKeepToASizeAndDifferBySeed() {
        assertThat(smallMaps()).allMatch(sample -> sample.map().length() <= SMALL);
        assertThat(WorstMaps.all(2, SMALL))
                .extracting(Sample::spec)
                .doesNotContainAnyElementsOf(
                        smallMaps().stream().map(Sample::spec).toList());
    }
}
