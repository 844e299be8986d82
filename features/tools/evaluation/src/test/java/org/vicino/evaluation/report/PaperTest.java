package org.vicino.evaluation.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

class PaperTest {
    private final Results results = new Results();

    @Test
    void thePapersFigureStandsOnlyAtItsOwnSettingAndTheRemarkOnlyWhereOursDiffers() {
        results.of(Experiment.REQUEST, Protocol.HASH, Setting.DEFAULT)
                .add(Measure.SERVER_TIME, 60.5, 3)
                .add(Measure.MESSAGES, 2, 3);
        results.of(Experiment.REQUEST, Protocol.HASH, Setting.DEFAULT.withBuddies(10))
                .add(Measure.SERVER_TIME, 12, 3);
        results.of(Experiment.KEY_DISTRIBUTION, Protocol.BOTH, Setting.DEFAULT).add(Measure.SENT_PER_BUDDY, 1500, 3);
        List<String> lines = Csv.lines(results, new Paper(Setting.DEFAULT)).toList();
        assertThat(lines.get(1))
                .startsWith("request,C-Hide&Hash,400,200,50,240,minimum-distance,server-time,60.5,ms,3,about,3,")
                .contains("no secure group reaches");
        assertThat(lines.get(2)).endsWith(",messages,2,messages,3,exactly,2,");
        assertThat(lines.get(3)).endsWith(",server-time,12,ms,3,,,");
        assertThat(lines.get(4)).contains(",below,200,", "too short for today");
    }

    @ParameterizedTest
    @CsvSource({"LINEAR, 0.3, 1", "LINEAR, 0, 0", "ZOOMED, 0.9931, 0.9998", "ZOOMED, 1, 1", "LOGARITHMIC, 0.004, 17500"
    })
    void aScaleHoldsItsValuesWithAFewTicks(Scale.Kind kind, double least, double most) {
        Scale scale = Scale.around(kind, DoubleStream.of(least, most).summaryStatistics());
        assertThat(scale.place(least)).isBetween(0.0, 1.0);
        assertThat(scale.place(most)).isBetween(0.0, 1 + 1e-9);
        assertThat(scale.ticks()).hasSizeBetween(2, 9);
    }
}
