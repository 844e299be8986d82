package org.vicino.evaluation.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vicino.api.geo.Semantics;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Measurement;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

/** Picks the lines of charts out of the results. */
record Plots(Results results, Paper paper) {
    /** A protocol looks the same in every chart. */
    private static final List<Protocol> STYLES = List.of(
            Protocol.SEEK,
            Protocol.HASH,
            Protocol.NAIVE,
            Protocol.PIERRE,
            Protocol.FRIEND_LOCATOR,
            Protocol.HIDE_AND_SEEK,
            Protocol.HIDE_AND_CRYPT,
            Protocol.HIDE_AND_SEEK_FILTERED,
            Protocol.HIDE_AND_CRYPT_FILTERED,
            Protocol.REACH);

    /** A line for each protocol. The variants with a filtering SP would crowd the charts, and are in the table. */
    Chart byProtocol(String title, Experiment experiment, Measure measure, Axis axis, Setting base) {
        return chart(
                title,
                measure,
                axis,
                Arrays.stream(Protocol.values())
                        .filter(each ->
                                each != Protocol.HIDE_AND_SEEK_FILTERED && each != Protocol.HIDE_AND_CRYPT_FILTERED)
                        // Naive's microseconds would flatten every other line.
                        .filter(each ->
                                each != Protocol.NAIVE || !measure.unit().equals("ms"))
                        .map(protocol -> series(
                                protocol.label(),
                                Math.max(0, STYLES.indexOf(protocol)),
                                results.select(experiment, measure).filter(row -> row.protocol() == protocol),
                                axis,
                                base))
                        .toList());
    }

    /** The expected value and the worst one, under both semantics. */
    Chart geometry(String title, Measure mean, Measure worst) {
        List<Chart.Series> lines = new ArrayList<>();
        for (Measure measure : List.of(mean, worst)) {
            for (Semantics semantics : List.of(Semantics.MINIMUM_DISTANCE, Semantics.MAXIMUM_DISTANCE)) {
                lines.add(series(
                        (semantics == Semantics.MINIMUM_DISTANCE ? "min." : "max.") + " distance, "
                                + (measure == mean ? "mean" : "worst"),
                        List.of(0, 1, 5, 8).get(lines.size()),
                        results.select(Experiment.GEOMETRY, measure),
                        Axis.RATIO,
                        Setting.DEFAULT.withSemantics(semantics)));
            }
        }
        return new Chart(
                title, Axis.RATIO, mean.isShare() ? mean.label() : "cells in the region", Scale.Kind.LINEAR, lines);
    }

    /** Both protocols, and the circle that C-Hide&amp;Hash always covers. */
    Chart uncertainty(String title, Axis axis, Setting base) {
        Chart protocols = byProtocol(title, Experiment.UNCERTAINTY, Measure.REGION, axis, base);
        SortedMap<Double, Double> circle = new TreeMap<>();
        results.select(Experiment.UNCERTAINTY, Measure.REGION)
                .filter(row -> axis.joins(row.setting(), base))
                .forEach(row ->
                        paper.claimFor(row).ifPresent(claim -> circle.put(axis.valueOf(row.setting()), claim.value())));
        List<Chart.Series> lines = new ArrayList<>(protocols.series());
        lines.add(new Chart.Series("the circle, πδ²", 2, circle, new TreeMap<>()));
        return chart(title, Measure.REGION, axis, lines);
    }

    private static Chart chart(String title, Measure measure, Axis axis, List<Chart.Series> lines) {
        DoubleSummaryStatistics values = lines.stream()
                .flatMap(line -> line.values().values().stream())
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        boolean wide = !measure.isShare() && values.getMin() > 0 && values.getMax() > 30 * values.getMin();
        boolean nearOne = measure.isShare() && values.getMin() > 0.5;
        Scale.Kind scale = nearOne ? Scale.Kind.ZOOMED : wide ? Scale.Kind.LOGARITHMIC : Scale.Kind.LINEAR;
        boolean bare = measure.isShare() || measure.unit().equals(measure.label());
        return new Chart(title, axis, measure.label() + (bare ? "" : " (" + measure.unit() + ")"), scale, lines);
    }

    private Chart.Series series(String label, int style, Stream<Measurement> rows, Axis axis, Setting base) {
        Chart.Series series = new Chart.Series(label, style, new TreeMap<>(), new TreeMap<>());
        rows.filter(row -> axis.joins(row.setting(), base)).forEach(row -> {
            double at = axis.valueOf(row.setting());
            series.values().put(at, row.value());
            paper.claimFor(row)
                    .filter(claim -> !claim.isBound())
                    .ifPresent(claim -> series.paper().put(at, claim.value()));
        });
        return series;
    }
}
