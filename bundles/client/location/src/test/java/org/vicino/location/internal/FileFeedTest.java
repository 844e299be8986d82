package org.vicino.location.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.location.internal.Sentences.HERE;
import static org.vicino.location.internal.Sentences.gga;
import static org.vicino.location.internal.Sentences.rmc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFeedTest {
    private final Heard heard = new Heard();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        heard.close();
    }

    private static String location(int secondsFromStart) {
        return "2026-05-02T23:00:00Z\t*\t{\"_type\":\"location\",\"lat\":45.5,\"lon\":9.25,\"tst\":"
                + Heard.START.plusSeconds(secondsFromStart).getEpochSecond() + "}\n";
    }

    private static Instant[] at(int... seconds) {
        return IntStream.of(seconds).mapToObj(Heard.START::plusSeconds).toArray(Instant[]::new);
    }

    @Test
    void aRecordedTrackPlaysAtItsOwnPaceFromNow() throws IOException {
        Path track = Files.writeString(
                folder.resolve("track"), "time,lat,lon\n2001-01-01T00:00:00Z,1,1\n2001-01-01T00:02:00Z,2,2\n,3,3\n");
        heard.follow(track.toString());
        heard.awaitFixes(1);
        assertThat(heard.times()).containsExactly(at(0));
        heard.now = Heard.START.plusSeconds(120);
        heard.awaitFixes(2);
        assertThat(heard.times()).containsExactly(at(0, 120));
        heard.now = Heard.START.plusSeconds(5000);
        heard.awaitNote("has ended");
        assertThat(heard.times()).containsExactly(at(0, 120, 121));
        assertThat(heard.notes).anyMatch(note -> note.contains("as if the track began now, which takes 0:02:01"));
    }

    @Test
    void aFaultLateInATrackIsAnErrorAtOnce() throws IOException {
        Path track = Files.writeString(folder.resolve("track"), "lat,lon\n1,1\n2,east\n");
        assertThatThrownBy(() -> heard.follow(track.toString())).hasMessageContaining("line 3");
    }

    @Test
    void aTailStartsWithTheNewestFixAndWaitsForWholeLines() throws IOException {
        Path log = Files.writeString(
                folder.resolve("log"),
                location(-7200)
                        + location(-3600)
                        + location(-5000)
                        + location(1).substring(0, 50));
        heard.follow("tail:" + log);
        heard.awaitFixes(1);
        Files.writeString(log, location(1).substring(50) + location(2), StandardOpenOption.APPEND);
        heard.awaitFixes(3);
        assertThat(heard.times()).containsExactly(at(-3600, 1, 2));
    }

    @Test
    void aTailSurvivesRotation() throws IOException {
        Path log = Files.writeString(folder.resolve("log"), "");
        heard.follow("tail:" + log);
        Files.writeString(log, location(1));
        heard.awaitFixes(1);
        Files.move(Files.writeString(folder.resolve("new"), location(2)), log, StandardCopyOption.REPLACE_EXISTING);
        heard.awaitFixes(2);
        Files.writeString(log, rmc("200003", "A", HERE, "020526"));
        heard.awaitFixes(3);
        assertThat(heard.times()).containsExactly(at(1, 2, 3));
    }

    @Test
    void anOldLogWithoutDatesIsAsOldAsItsFile() throws IOException {
        Path log = Files.writeString(folder.resolve("log"), gga("200000", 1, HERE));
        Instant lastWeek = Heard.START.minus(Duration.ofDays(7));
        Files.setLastModifiedTime(log, FileTime.from(lastWeek));
        heard.follow("tail:" + log);
        heard.awaitFixes(1);
        assertThat(heard.times()).containsExactly(lastWeek);
    }

    @Test
    void aBadFileFailsAtOnce() throws IOException {
        Path gpx = Files.writeString(folder.resolve("gpx"), "<gpx></gpx>");
        assertThatThrownBy(() -> heard.follow(gpx + "x")).hasMessageContainingAll("There is no file", "gpsd:HOST:PORT");
        assertThatThrownBy(() -> heard.follow("tail:")).hasMessageContaining("There is no file");
        assertThatThrownBy(() -> heard.follow(folder.toString())).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> heard.follow(gpx.toString())).hasMessageContaining("holds no fix");
        assertThatThrownBy(() -> heard.follow("tail:" + gpx)).hasMessageContaining("not a log");
    }
}
