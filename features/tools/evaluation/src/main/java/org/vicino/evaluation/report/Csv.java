package org.vicino.evaluation.report;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.vicino.cli.Converters;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measurement;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

/** The results as a table with one measurement a row. */
final class Csv {
    private static final String HEADER = "experiment,protocol,threshold_m,cell_m,buddies,interval_s,semantics,"
            + "measure,value,unit,cases,paper_relation,paper_value,remark";

    private Csv() {}

    static Stream<String> lines(Results results, Paper paper) {
        return Stream.concat(Stream.of(HEADER), results.all().stream().map(row -> line(row, paper.claimFor(row))));
    }

    private static String line(Measurement row, Optional<Claim> claim) {
        Setting setting = row.setting();
        // The full protocol's counts are over several settings.
        boolean mixed = row.experiment() == Experiment.FULL_PROTOCOL;
        return CSVFormat.RFC4180.format(
                Converters.word(row.experiment()),
                row.protocol().label(),
                mixed ? "" : Numbers.plain(setting.threshold()),
                mixed ? "" : Numbers.plain(setting.cell()),
                mixed || setting.buddies() == 0 ? "" : setting.buddies(),
                setting.interval() == 0 ? "" : setting.interval(),
                mixed ? "" : Converters.word(setting.semantics()),
                Converters.word(row.measure()),
                Numbers.plain(row.value()),
                row.measure().unit().replace("²", "2"),
                row.cases(),
                claim.map(given -> Converters.word(given.relation())).orElse(""),
                claim.map(given -> Numbers.plain(given.value())).orElse(""),
                claim.filter(given -> !given.holdsFor(row.value()))
                        .map(given -> given.reason().text())
                        .orElse(""));
    }
}
