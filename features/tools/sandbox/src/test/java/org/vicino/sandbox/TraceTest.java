package org.vicino.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.cli.TimeOptions;

class TraceTest {
    private static final String TIME = "2026-05-02T20:0";

    @TempDir
    private Path folder;

    private final List<String> notes = new ArrayList<>();

    @Test
    void voidRowsAreSkippedAsInATrack() throws IOException {
        Trace trace =
                read("id,time,lat,lon,valid", "1,T0,45,9,true", "2,T0,45,9,false", "2,T1,,,true", "2,T2,0,0,true");
        assertThat(trace.fixes()).containsOnlyKeys("1");
        assertThat(String.join(" ", notes))
                .contains("marked as having no fix", "without coordinates", "exactly 0,0", "no fix for 2");
    }

    @Test
    void aDeviceWinsOverTheNumberOfARow() throws IOException {
        assertThat(read("id,deviceId,fixTime,lat,lon", "1,2,T0,45,9", "2,2,T1,45,9")
                        .fixes())
                .containsOnlyKeys("2");
    }

    @Test
    void anIdStillCountsIfTheBuddiesAreNamedByIt() throws IOException {
        assertThat(read("id,device,time,lat,lon", "1,phone,T0,45,9", "2,phone,T1,45,9")
                        .fixes())
                .containsOnlyKeys("1", "2");
    }

    private Trace read(String... lines) throws IOException {
        Path trace = Files.writeString(
                folder.resolve("trace"), String.join("\n", lines).replaceAll(",T(\\d)", "," + TIME + "$1:00Z"));
        return Trace.read(
                trace,
                Files.writeString(folder.resolve("buddies"), "user,buddy\n1,2\n"),
                new TimeOptions(),
                notes::add);
    }
}
