package org.vicino.evaluation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.vicino.api.geo.Semantics;
import org.vicino.cli.Converters;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Measurement;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

/** The report's tables, each with its header as the first row. */
record Tables(Results results, Paper paper, Setting quality, Setting costs) {
    private static final String NONE = "–";

    /**
     * Our figures beside the paper's. Where the paper makes one statement about many settings, only the default is listed,
     * and those at which ours differs.
     *
     * @param notes gains the reasons that the rows refer to by number
     */
    List<List<String>> besideThePaper(List<Reason> notes) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Experiment", "Protocol", "Measure", "Ours", "Paper", "Unit", "Comparison"));
        List<Measurement> ordered = results.all().stream()
                .sorted(Comparator.comparing(Measurement::experiment).thenComparing(Measurement::protocol))
                .toList();
        for (Measurement row : ordered) {
            Claim claim = paper.claimFor(row).orElse(null);
            if (claim == null || isRepeated(row, claim)) {
                continue;
            }
            String comparison = "agrees";
            if (!claim.holdsFor(row.value())) {
                comparison = (row.value() > claim.value() ? "higher" : "lower") + note(claim.reason(), notes);
            }
            rows.add(List.of(
                    row.experiment().label() + departures(row),
                    row.protocol() == Protocol.BOTH
                            ? "both of ours"
                            : row.protocol().label(),
                    row.measure().label(),
                    Numbers.of(row),
                    claim.text(),
                    row.measure().isShare() ? "" : row.measure().unit(),
                    comparison));
        }
        return rows;
    }

    List<List<String>> geometry() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "δ/l",
                "Cells touched: least",
                "mean",
                "most",
                "Mean in the plane",
                "Off by",
                "Expected precision, minimum-distance",
                "Lowest precision",
                "Expected recall, maximum-distance"));
        results.select(Experiment.GEOMETRY, Measure.MEAN_CELLS)
                .filter(row -> row.setting().semantics() == Semantics.MINIMUM_DISTANCE)
                .forEach(mean -> {
                    Setting setting = mean.setting();
                    double ratio = setting.ratio();
                    double inPlane = Math.PI * ratio * ratio + 4 * ratio + 1;
                    Function<Measure, String> cell =
                            measure -> cell(Experiment.GEOMETRY, Protocol.BOTH, setting, measure);
                    rows.add(List.of(
                            Numbers.brief(ratio),
                            cell.apply(Measure.LEAST_CELLS),
                            Numbers.fixed(mean.value(), 2),
                            cell.apply(Measure.MOST_CELLS),
                            Numbers.fixed(inPlane, 2),
                            Numbers.fixed(100 * (mean.value() / inPlane - 1), 2) + "%",
                            cell.apply(Measure.PRECISION),
                            cell.apply(Measure.LOWEST_PRECISION),
                            cell(
                                    Experiment.GEOMETRY,
                                    Protocol.BOTH,
                                    setting.withSemantics(Semantics.MAXIMUM_DISTANCE),
                                    Measure.RECALL)));
                });
        return rows;
    }

    /** Each protocol with delay at the defaults, and ours under the other semantics too. */
    List<List<String>> qualityAtDefaults() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Protocol", "Semantics", "Precision", "Recall", "Accuracy", "Answers", "Truly near", "Unanswered"));
        Experiment experiment = Experiment.GRANULARITY_AND_DELAY;
        results.select(experiment, Measure.UNANSWERED)
                .filter(row -> row.setting().withSemantics(quality.semantics()).equals(quality))
                .forEach(row -> {
                    Function<Measure, String> cell =
                            measure -> cell(experiment, row.protocol(), row.setting(), measure);
                    Function<Measure, String> cases = measure ->
                            Numbers.brief((double) results.find(experiment, row.protocol(), row.setting(), measure)
                                    .map(Measurement::cases)
                                    .orElse(0L));
                    rows.add(List.of(
                            row.protocol().label(),
                            row.protocol() == Protocol.SEEK || row.protocol() == Protocol.HASH
                                    ? Converters.word(row.setting().semantics())
                                    : NONE,
                            cell.apply(Measure.PRECISION),
                            cell.apply(Measure.RECALL),
                            cell.apply(Measure.ACCURACY),
                            cases.apply(Measure.ACCURACY),
                            cases.apply(Measure.RECALL),
                            Numbers.fixed(100 * row.value(), 1) + "%"));
                });
        return rows;
    }

    List<List<String>> costsAtDefaults() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Protocol",
                "Messages per request",
                "KB per request",
                "Asker's time (ms)",
                "SP's time (ms)",
                "Buddies' time (ms)",
                "KB per hour",
                "of which updates"));
        results.select(Experiment.HOUR, Measure.TRAFFIC)
                .filter(row -> row.setting().equals(costs))
                .forEach(row -> {
                    List<String> cells = new ArrayList<>(List.of(row.protocol().label()));
                    Stream.of(
                                    Measure.MESSAGES,
                                    Measure.TRAFFIC,
                                    Measure.CLIENT_TIME,
                                    Measure.SERVER_TIME,
                                    Measure.BUDDIES_TIME)
                            .forEach(measure -> cells.add(cell(Experiment.REQUEST, row.protocol(), costs, measure)));
                    cells.add(Numbers.of(row));
                    cells.add(cell(Experiment.HOUR, row.protocol(), costs, Measure.UPDATE_TRAFFIC));
                    rows.add(cells);
                });
        return rows;
    }

    /** The comparisons of one request's costs that the paper draws between protocols. */
    List<List<String>> ratios() {
        return List.of(
                List.of("Ratio for one request", "Ours", "Paper", "Remark"),
                ratio(Measure.TRAFFIC, Protocol.HASH, Protocol.SEEK, "4", "Our Seek reply is small."),
                ratio(Measure.TRAFFIC, Protocol.HIDE_AND_CRYPT, Protocol.HASH, "2", "Each message takes two hops."),
                ratio(Measure.TRAFFIC, Protocol.PIERRE, Protocol.HASH, "10", "Our Pierre has no secure channel."),
                ratio(
                        Measure.CLIENT_TIME,
                        Protocol.PIERRE,
                        Protocol.HASH,
                        "above 800",
                        "The paper sets its own cipher against a time that Pierre's authors report. With 256-bit curves"
                                + " for both, on one machine, no such gap is left."));
    }

    List<List<String>> fullProtocol() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Protocol", "Answers compared", "Near", "Far", "Unknown", "Changed by delay", "Differing"));
        results.select(Experiment.FULL_PROTOCOL, Measure.DIFFERING).forEach(row -> {
            List<String> cells = new ArrayList<>(List.of(row.protocol().label(), Numbers.brief((double) row.cases())));
            Stream.of(Measure.NEAR, Measure.FAR, Measure.UNKNOWN, Measure.CHANGED_BY_DELAY, Measure.DIFFERING)
                    .forEach(measure -> cells.add(cell(row.experiment(), row.protocol(), row.setting(), measure)));
            rows.add(cells);
        });
        return rows;
    }

    /** The value, or a dash where there is none. */
    String cell(Experiment experiment, Protocol protocol, Setting setting, Measure measure) {
        return results.find(experiment, protocol, setting, measure)
                .map(Numbers::of)
                .orElse(NONE);
    }

    private List<String> ratio(Measure measure, Protocol over, Protocol under, String inPaper, String remark) {
        ToDoubleFunction<Protocol> value = protocol -> results.find(Experiment.REQUEST, protocol, costs, measure)
                .orElseThrow()
                .value();
        return List.of(
                over.label() + " over " + under.label() + ", " + measure.label(),
                Numbers.brief(value.applyAsDouble(over) / value.applyAsDouble(under)),
                inPaper,
                remark);
    }

    private boolean isRepeated(Measurement row, Claim claim) {
        boolean baseline = row.protocol() == Protocol.PIERRE || row.protocol() == Protocol.FRIEND_LOCATOR;
        if (row.experiment() == Experiment.GRANULARITY_ONLY && baseline) {
            return true;
        }
        return row.experiment() != Experiment.GEOMETRY && !departures(row).isEmpty() && claim.holdsFor(row.value());
    }

    /** How the row's setting differs from the defaults. */
    private String departures(Measurement row) {
        Setting setting = row.setting();
        if (row.experiment() == Experiment.GEOMETRY) {
            return ", δ/l = " + Numbers.brief(setting.ratio()) + ", " + Converters.word(setting.semantics());
        }
        Setting usual = row.experiment() == Experiment.REQUEST ? costs : quality.withBuddies(setting.buddies());
        return (setting.threshold() == usual.threshold() ? "" : ", δ = " + Numbers.brief(setting.threshold()) + " m")
                + (setting.cell() == usual.cell() ? "" : ", l = " + Numbers.brief(setting.cell()) + " m")
                + (setting.buddies() == usual.buddies() ? "" : ", " + setting.buddies() + " buddies");
    }

    private static String note(Reason reason, List<Reason> notes) {
        if (reason == Reason.NONE) {
            return "";
        } else if (!notes.contains(reason)) {
            notes.add(reason);
        }
        return " (note " + (notes.indexOf(reason) + 1) + ")";
    }
}
