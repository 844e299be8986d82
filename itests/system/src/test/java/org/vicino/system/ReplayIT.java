package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.geo.Position;
import org.vicino.sandbox.Crowd;
import org.vicino.testbed.Cli;

@Timeout(180)
class ReplayIT {
    private static final int MINUTES = 40;
    private static final Map<String, Position> PLACES = Map.of(
            "Fiji",
            new Position(-16.8, 180),
            "equator",
            new Position(0, 0),
            "78N",
            new Position(78.22, 15.65),
            "pole",
            new Position(90, 0));

    @TempDir
    Path folder;

    private final Map<String, List<Position>> walks = new TreeMap<>();

    /** Judges each answer by geodesic distances alone, knowing nothing of the grid but the size of its cells. */
    @ParameterizedTest
    @ValueSource(strings = {"seek", "hash", "reach"})
    void answersAreRightAcrossTheAntimeridianOnTheEquatorAndInTheArctic(String protocol) throws IOException {
        writeInput();

        Cli.run(
                        folder,
                        "replay",
                        "trace.csv",
                        "--buddies",
                        "pairs.csv",
                        "--protocol",
                        protocol,
                        "--granularity",
                        "grid:200",
                        "--threshold",
                        400,
                        "--interval",
                        120,
                        "--out",
                        "answers.csv",
                        "--transcript",
                        "stanzas.jsonl")
                .succeeds();

        List<String> lines = Files.readAllLines(folder.resolve("answers.csv"));
        assertThat(lines).hasSize(1 + walks.size() * MINUTES / 2).startsWith("time,user,buddy,answer,reported_at");
        Set<String> decided = new HashSet<>();
        for (String line : lines.subList(1 + walks.size(), lines.size())) {
            String[] row = line.split(",", -1);
            double metres = Crowd.distance(position(row[1], row[0]), position(row[2], row[4]));
            double blur = !protocol.equals("reach") ? 0 : row[1].startsWith("pole") ? 250 : 156;
            assertThat(Duration.between(Instant.parse(row[4]), Instant.parse(row[0]))
                            .toSeconds())
                    .as(line)
                    .isBetween(0L, 240L);
            assertThat(
                            row[3].equals("near")
                                    ? metres <= 400 + blur + 200 * (row[1].startsWith("pole") ? 2.2 : 1.56)
                                    : metres > 400 - blur)
                    .as(line + " at " + metres)
                    .isTrue();
            decided.add(row[1] + " " + row[3]);
        }
        assertThat(decided).as("everyone is near and far at times").hasSize(2 * walks.size());
        assertThat(Files.readAllLines(folder.resolve("stanzas.jsonl")))
                .hasSizeGreaterThan(4 * (lines.size() - 1))
                .allMatch(line -> line.matches(
                        "\\{\"time\":\"2026-[^\"]+Z\",\"from\":\"[^\"]+\",\"to\":\"[^\"]+\",\"xml\":\"<iq .*</iq>\"}"))
                .noneMatch(line -> line.contains("grid:") || line.contains("78.2"));
    }

    @Test
    @Tag("openfire")
    void theDemoShowsAlertsBesideWhatTheServerStoredAndEndsByItself() throws IOException {
        assertThat(Cli.run(folder, "demo").succeeds())
                .contains("alice: bruno is near", "alice: dario has left")
                .containsPattern("carla [0-9a-f]{16}\\.\\. [0-9a-f]{16}");
    }

    /** At each place, two movers pass each other from opposite sides. */
    private void writeInput() throws IOException {
        StringBuilder trace = new StringBuilder("id,time,lat,lon\n");
        StringBuilder pairs = new StringBuilder("user,buddy\n");
        PLACES.forEach((name, place) -> {
            pairs.append(name + " a," + name + " b\n");
            for (String mover : List.of("a", "b")) {
                List<Position> walk = IntStream.range(0, MINUTES)
                        .mapToObj(minute -> Crowd.moved(place, mover.equals("a") ? 70 : 260, (minute - 20) * 35.0))
                        .toList();
                walks.put(name + " " + mover, walk);
                for (int minute = 0; minute < MINUTES; minute++) {
                    trace.append(String.format(
                            Locale.ROOT,
                            "%s %s,%s,%.7f,%.7f%n",
                            name,
                            mover,
                            Crowd.START.plusSeconds(60L * minute),
                            walk.get(minute).latitude(),
                            walk.get(minute).longitude()));
                }
            }
        });
        Files.writeString(folder.resolve("trace.csv"), trace);
        Files.writeString(folder.resolve("pairs.csv"), pairs);
    }

    private Position position(String mover, String time) {
        return walks.get(mover)
                .get((int) Duration.between(Crowd.START, Instant.parse(time)).toMinutes());
    }
}
