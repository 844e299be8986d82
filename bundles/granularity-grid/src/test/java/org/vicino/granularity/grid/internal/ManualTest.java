package org.vicino.granularity.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.geo.Position;

/** The tables of docs/granularities.md, which freeze the indexes of the wire format. */
class ManualTest {
    private final GridProvider provider = new GridProvider();

    @Test
    void examplePositionsHaveTheirIndexes() throws IOException {
        for (String[] row : table("| Spec | Latitude | Longitude | Index |")) {
            var position = new Position(Double.parseDouble(row[1]), Double.parseDouble(row[2]));
            assertThat(provider.parse(row[0]).granuleOf(position).value()).isEqualTo(Long.parseLong(row[3]));
        }
    }

    @Test
    void exampleThresholdsHaveTheirBounds() throws IOException {
        for (String[] row : table("| Spec | Threshold | sMax |")) {
            assertThat(provider.parse(row[0]).sMax(Double.parseDouble(row[1]))).isEqualTo(Long.parseLong(row[2]));
        }
    }

    private static List<String[]> table(String heading) throws IOException {
        List<String[]> rows =
                Files.readAllLines(Path.of(System.getProperty("vicino.root"), "docs/granularities.md")).stream()
                        .dropWhile(line -> !line.equals(heading))
                        .skip(2)
                        .takeWhile(line -> line.startsWith("|"))
                        .map(line -> line.replaceAll("[` ]", "").substring(1).split("\\|"))
                        .toList();
        assertThat(rows).hasSizeGreaterThan(5);
        return rows;
    }
}
