package org.vicino.granularity.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.grid.Grid;

/** The tables of the manual, which freeze the indexes of the wire format. */
class ManualTest {
    private final GridProvider provider = new GridProvider();

    @Test
    void examplePositionsHaveTheirIndexes() throws IOException {
        for (String[] row : table("granularities.md", "| Spec | Latitude | Longitude | Index |")) {
            var position = new Position(Double.parseDouble(row[1]), Double.parseDouble(row[2]));
            assertThat(provider.parse(row[0]).granuleOf(position).value()).isEqualTo(Long.parseLong(row[3]));
        }
    }

    @Test
    void exampleThresholdsHaveTheirBounds() throws IOException {
        for (String[] row : table("granularities.md", "| Spec | Threshold | sMax |")) {
            assertThat(provider.parse(row[0]).sMax(Double.parseDouble(row[1]))).isEqualTo(Long.parseLong(row[2]));
        }
    }

    @Test
    void exampleIndexesHaveTheirBoxes() throws IOException {
        table("protocol.md", "| Spec | Index | South | North | West | East |").stream()
                .collect(Collectors.groupingBy(row -> List.of(row[0], row[1])))
                .forEach((cell, rows) -> {
                    var grid = (Grid) provider.parse(cell.get(0));
                    double[] shown = rows.stream()
                            .flatMap(row -> Arrays.stream(row).skip(2))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    assertThat(grid.bounds(new GranuleIndex(Long.parseLong(cell.get(1)))).stream()
                                    .flatMapToDouble(
                                            box -> DoubleStream.of(box.south(), box.north(), box.west(), box.east()))
                                    .toArray())
                            .containsExactly(shown, within(1e-8));
                });
    }

    private static List<String[]> table(String page, String heading) throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of(System.getProperty("vicino.root"), "docs", page)).stream()
                .dropWhile(line -> !line.equals(heading))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.replaceAll("[` ]", "").substring(1).split("\\|"))
                .toList();
        assertThat(rows).hasSizeGreaterThan(5);
        return rows;
    }
}
