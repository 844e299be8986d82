package org.vicino.benchmarks;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.vicino.cli.TextTable;

/** The figures of a run, as a table and as JSON. */
final class Results {
    private final Map<Target, Figure> figures = new EnumMap<>(Target.class);

    void add(Target target, Figure figure) {
        figures.put(target, figure);
    }

    TextTable table() {
        TextTable table = new TextTable("Key", "Figure", "Target", "Holds", "Spread", "From");
        figures.forEach((target, figure) -> table.add(
                target.key,
                number(figure.median()),
                target.bound(),
                target.holds(figure.median()) ? "yes" : "NO",
                figure.samples().size() > 1 ? number(figure.least()) + " to " + number(figure.most()) : "",
                figure.basis()));
        return table;
    }

    String json() {
        return figures.entrySet().stream()
                .map(each -> "  \"" + each.getKey().key + "\": "
                        + number(each.getValue().median()))
                .collect(Collectors.joining(",\n", "{\n", "\n}"));
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(3, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
