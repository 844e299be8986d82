package org.vicino.location.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.ReadOptions;
import org.vicino.api.location.TrackPoint;

class SharedDataTest {
    private final Path data = Path.of(System.getProperty("vicino.root", "."), "../shared/data");

    @BeforeEach
    void needsThePublicFiles() {
        assumeTrue(Files.isDirectory(data), "../shared/data is absent");
    }

    @Test
    void eachTrackHasItsExpectedCountAndLastFix() throws IOException {
        List<String> lines = Files.readAllLines(data.resolve("expected-tracks.tsv"));
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines.subList(1, lines.size())) {
            String[] expected = line.split("\t", -1);
            Path file = data.resolve(expected[0]);
            int count = Integer.parseInt(expected[1]);
            if (count == 0) {
                assertThatThrownBy(() -> Reading.of(file, ReadOptions.NONE)).hasMessageContaining("holds no fix");
                continue;
            }
            List<TrackPoint> points = Reading.of(file, ReadOptions.NONE).points();
            assertThat(points).as(line).hasSize(count);
            TrackPoint last = points.get(count - 1);
            assertThat(last.position())
                    .as(line)
                    .isEqualTo(new Position(Double.parseDouble(expected[2]), Double.parseDouble(expected[3])));
            assertThat(last.time().map(Instant::toString).orElse("")).as(line).isEqualTo(expected[4]);
        }
    }

    @Test
    void theBusTraceGivesOnePointForEachRow() throws IOException {
        Path trace = data.resolve("traces/austin-buses.csv");
        assertThat(Reading.of(trace, ReadOptions.NONE).rows())
                .hasSize(Files.readAllLines(trace).size() - 1)
                .startsWith("2017-03-21T12:00:01Z,30.19243,-97.77904,");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "geojson/silicon-valley-cities.geojson",
                "small/projected.geojson",
                "traces/austin-buses-buddies.csv",
                "geodesic/GeodTest-100.dat"
            })
    void aFileOfAnotherKindIsRefusedAsHavingNoFix(String name) {
        assertThatThrownBy(() -> Reading.of(data.resolve(name), ReadOptions.NONE))
                .isInstanceOf(VicinoException.class)
                .message()
                .containsIgnoringCase("no fix");
    }
}
