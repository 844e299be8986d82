package org.vicino.evaluation.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** A line chart, before it is drawn. */
record Chart(String title, Axis axis, String valueLabel, Scale.Kind valueScale, List<Series> series) {
    /**
     * One line.
     *
     * @param style picks its colour, dashes and marker
     * @param paper the figures that the paper's text gives on this line
     */
    record Series(String label, int style, SortedMap<Double, Double> values, SortedMap<Double, Double> paper) {}

    /** Of lines that are the same, one would hide the others, so they become one with all their names. */
    Chart {
        Map<SortedMap<Double, Double>, Series> distinct = new LinkedHashMap<>();
        for (Series each : series) {
            distinct.merge(
                    each.values(),
                    each,
                    (first, next) -> new Series(
                            first.label() + " = " + next.label(), first.style(), first.values(), first.paper()));
        }
        series = distinct.values().stream()
                .filter(each -> !each.values().isEmpty())
                .toList();
    }

    boolean hasLine() {
        return series.stream().anyMatch(each -> each.values().size() > 1);
    }
}
