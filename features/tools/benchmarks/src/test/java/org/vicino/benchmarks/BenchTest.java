package org.vicino.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.vicino.api.Proximity;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;

class BenchTest {
    @Test
    void theBuildGeneratesEachBenchmarksHarness() throws ClassNotFoundException {
        var entries = BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT), List.of());

        assertThat(entries).hasSize(4);
        for (var entry : entries) {
            String method = entry.generatedTarget();
            assertThat(Class.forName(method.substring(0, method.lastIndexOf('.'))))
                    .hasPackage("org.vicino.benchmarks.jmh_generated");
        }
    }

    @Test
    void resultsGiveMediansAndSayWhichTargetsHold() {
        Results results = new Results();
        results.add(Target.UPDATE, Figure.exact(300, "one"));
        results.add(Target.TWO_CORES, new Figure(List.of(1.9, 1.25, 1.6), "three"));
        StringWriter table = new StringWriter();
        results.table().print(new PrintWriter(table));

        assertThat(results.json()).isEqualTo("{\n  \"hashTwoCoreSpeedup\": 1.6,\n  \"updateBytes\": 300\n}");
        assertThat(table.toString().replaceAll(" +", " "))
                .contains("hashTwoCoreSpeedup 1.6 at least 1.7 NO 1.25 to 1.9 three")
                .contains("updateBytes 300 at most 300 yes one");
    }

    @Test
    void anUnknownKeyIsRefusedWithTheKnownOnes() {
        assertThat(Target.named(List.of())).hasSize(10);
        assertThat(Target.named(List.of("seekOverNaive"))).containsExactly(Target.SEEK);
        assertThatThrownBy(() -> Target.named(List.of("seek"))).hasMessageContainingAll("'seek'", "seekOverNaive");
    }

    @Test
    void aWrongMissingOrUnknownAnswerVoidsTheMeasurement() {
        Map<String, Proximity> answers = new HashMap<>();
        Cast.BUDDIES.forEach(buddy -> answers.put(buddy.address().text(), buddy.truth()));
        Cast.check(answers);
        Cast.Person near = Cast.BUDDIES.get(0);

        answers.put(near.address().text(), Proximity.FAR);
        assertThatThrownBy(() -> Cast.check(answers)).hasMessageContaining("void");
        answers.remove(near.address().text());
        assertThatThrownBy(() -> Cast.check(answers)).hasMessageContaining("void");
        Answer unknown = Answer.unknown(near.address(), Instant.EPOCH, new Doubt(Doubt.Reason.LIMIT, "Too many."));
        assertThatThrownBy(() -> Cast.check(List.of(unknown))).hasMessageContaining("Too many.");
    }
}
