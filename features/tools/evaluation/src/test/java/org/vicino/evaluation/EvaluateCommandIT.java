package org.vicino.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Protocol;
import picocli.CommandLine;

@Timeout(120)
class EvaluateCommandIT {
    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    @Test
    void aShortTraceWithAGapAcrossTheAntimeridianGivesAReportAndATable() throws IOException {
        Path trace = Files.writeString(folder.resolve("fiji&london.csv"), """
                id,time,lat,lon
                a,2026-05-02T19:00:00Z,-16.8,179.9995
                b,2026-05-02T19:00:00Z,-16.8,-179.9995
                a,2026-05-02T19:05:00Z,-16.8,179.9995
                b,2026-05-02T19:05:00Z,-16.8,-179.9995
                a,2027-05-02T19:00:00Z,-16.8,179.9995
                b,2027-05-02T19:00:00Z,51.5,0
                """);
        evaluate("--trace", trace, "--quick");

        String page = Files.readString(folder.resolve("out/report.html"));
        assertThat(page)
                .contains("Vicino on fiji&amp;london.csv", "<svg", "edge of a cell l (m)", "no secure group reaches")
                .doesNotContain("NaN", "Infinity", "http", "<script");
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(folder.resolve("out/results.csv"))))
                .getRecords();
        assertThat(rows.stream().map(row -> row.get("experiment")).distinct()).hasSize(Experiment.values().length);
        assertThat(rows.stream().map(row -> row.get("protocol")).distinct()).hasSize(Protocol.values().length);
        assertThat(values(rows, "granularity-only", "C-Hide&Seek and C-Hide&Hash", "recall"))
                .contains(1.0);
        assertThat(values(rows, "granularity-only", "Pierre", "accuracy")).containsOnly(1.0);
        assertThat(values(rows, "full-protocol", "C-Hide&Hash", "differing")).containsExactly(0.0);
        assertThat(values(rows, "full-protocol", "Reach", "differing")).containsExactly(0.0);
        assertThat(values(rows, "request", "Reach", "messages")).containsOnly(2.0);
        assertThat(values(rows, "request", "C-Hide&Hash", "messages")).containsOnly(2.0);
        assertThat(values(rows, "request", "Pierre", "messages")).containsOnly(4.0);
        assertThat(err.toString()).contains("quality", "100%");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,2026-05-02T19:00:00Z,45,9|needs two movers",
                "a,2026-05-02T19:00:00Z,45,9;b,2026-05-02T21:00:00Z,45,9|within 10 minutes",
                "a,2026-05-02T19:00:00Z,45,9;b,2026-05-02T19:00:00Z,95,9|line 3"
            })
    void aTraceThatCannotBeEvaluatedIsRefusedBeforeAnyWork(String rows, String cause) throws IOException {
        Path trace = Files.writeString(folder.resolve("trace.csv"), "id,time,lat,lon\n" + rows.replace(';', '\n'));
        assertThatThrownBy(() -> evaluate("--trace", trace)).hasMessageContaining(cause);
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void wrongOptionsAreRefusedBeforeAnyWork() throws IOException {
        assertThatThrownBy(() -> evaluate("--buddies", "pairs.csv")).hasMessageContaining("need a --trace");
        assertThatThrownBy(() -> evaluate("--users", 0)).hasMessageContaining("--users must be from 1");
        Files.writeString(folder.resolve("out"), "a file");
        assertThatThrownBy(() -> evaluate()).hasMessageContaining("is in the way");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aTraceInThePlaceOfTheResultsIsNotOverwritten() throws IOException {
        String text = "id,time,lat,lon\na,2026-05-02T19:00:00Z,45,9\nb,2026-05-02T19:00:00Z,45,9\n";
        Path trace =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("results.csv"), text);
        assertThatThrownBy(() -> evaluate("--trace", trace)).hasMessageContaining("would be overwritten");
        assertThat(trace).hasContent(text);
    }

    private void evaluate(Object... arguments) {
        EvaluateCommand command = new EvaluateCommand();
        new CommandLine(command)
                .setOut(new PrintWriter(new StringWriter()))
                .setErr(new PrintWriter(err))
                .parseArgs(Stream.concat(Stream.of("--out", folder.resolve("out")), Arrays.stream(arguments))
                        .map(String::valueOf)
                        .toArray(String[]::new));
        command.run();
    }

    private static List<Double> values(List<CSVRecord> rows, String experiment, String protocol, String measure) {
        return rows.stream()
                .filter(row -> row.get("experiment").equals(experiment)
                        && row.get("protocol").equals(protocol)
                        && row.get("measure").equals(measure))
                .map(row -> Double.valueOf(row.get("value")))
                .toList();
    }
}
