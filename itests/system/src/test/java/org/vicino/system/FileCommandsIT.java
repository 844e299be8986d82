package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.testbed.Cli;

/** The commands that need no server. */
@Timeout(120)
class FileCommandsIT {
    @TempDir
    Path folder;

    @Test
    void granulePrintsAFeatureAndTheSmallestAreaOfAMap() throws IOException {
        Files.writeString(folder.resolve("my map.geojson"), """
                {"type":"Feature","properties":{"name":"Isla \\"Grande\\""},"geometry":{"type":"Polygon",
                 "coordinates":[[[-71,-34],[-70.99,-34],[-70.99,-33.99],[-71,-33.99],[-71,-34]]]}}""");
        Cli granule = Cli.run(folder, "granule", "geojson:my map.geojson", "-33.995,-70.995");

        assertThat(granule.succeeds())
                .startsWith("{\"type\":\"Feature\",\"properties\":{\"index\":")
                .contains("\"name\":\"Isla \\\"Grande\\\"\",\"areaM2\":102", "\"geometry\":{\"type\":\"Polygon\"");
        assertThat(granule.err()).contains("smallest granule of this map has 1.0 km²");
        Cli.run(folder, "granule", "hexagons:9", "1,2").fails(5, "Installed: bottom, geojson, grid");
    }

    @Test
    void trackPrintsFixesAsCsvAndFailsWithoutAny() throws IOException {
        Files.writeString(
                folder.resolve("walk.csv"),
                "Giro\r\n\r\nTime;Latitude;Longitude;Accuracy\r\n02/01/2026 22:00;-0,0001;9,19;12,5\r\n");
        Files.writeString(folder.resolve("empty.gpx"), "<gpx version='1.1'/>");

        assertThat(Cli.run(folder, "track", "walk.csv", "--time-zone", "Europe/Rome", "--date-order", "dmy")
                        .succeeds())
                .isEqualTo("time,lat,lon,accuracy\n2026-01-02T21:00:00Z,-0.0001,9.19,12.5\n");
        Cli.run(folder, "track", "empty.gpx").fails(2, "no fix");
    }

    @Test
    void aReplayOfBadInputNamesTheLineAndLeavesEarlierOutputAlone() throws IOException {
        Files.writeString(
                folder.resolve("trace.csv"),
                "id,time,lat,lon\na,2026-05-02T18:00:00Z,45,9\nb,2026-05-02T18:00:00Z,95,9\n");
        Files.writeString(folder.resolve("pairs.csv"), "user,buddy\na,b\n");
        Files.writeString(folder.resolve("answers.csv"), "earlier");

        Cli.run(folder, "replay", "trace.csv", "--buddies", "pairs.csv", "--out", "answers.csv")
                .fails(2, "line 3");
        Cli.run(folder, "replay", "trace.csv", "--buddies", "pairs.csv", "--out", "./trace.csv")
                .fails(2, "would be overwritten");
        assertThat(folder.resolve("answers.csv")).hasContent("earlier");
    }
}
