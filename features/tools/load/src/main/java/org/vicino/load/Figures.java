package org.vicino.load;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.cli.TextTable;

/** What the runs measured, each figure with its target if it has one. */
final class Figures {
    private final List<Figure> figures = new ArrayList<>();
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();

    private boolean hasErrors;

    private record Figure(String key, @Nullable BigDecimal value, String target, boolean holds) {}

    /** Notes a circumstance of the run, such as a version. */
    void fact(String key, String value) {
        facts.put(key, value);
    }

    void add(String key, double value) {
        add(key, value, "", true);
    }

    void atMost(String key, double value, double most) {
        add(key, value, "at most " + rounded(most), value <= most);
    }

    void above(String key, double value, double bound) {
        add(key, value, "above " + rounded(bound), value > bound);
    }

    void under(String key, double value, double bound) {
        add(key, value, "under " + rounded(bound), value < bound);
    }

    /** Adds how many exchanges failed, which none may, and keeps the causes. */
    void errors(String key, long count, Tally... tallies) {
        atMost(key, (double) count, 0);
        hasErrors |= count > 0;
        for (Tally tally : tallies) {
            tally.causes().forEach((cause, times) -> faults.add(key + ": " + times + " times " + cause));
        }
    }

    double get(String key) {
        return figures.stream()
                .filter(figure -> figure.key().equals(key))
                .flatMap(figure -> Stream.ofNullable(figure.value()))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException(key))
                .doubleValue();
    }

    List<String> missed() {
        return figures.stream()
                .filter(figure -> !figure.holds())
                .map(Figure::key)
                .toList();
    }

    boolean hasErrors() {
        return hasErrors;
    }

    List<String> faults() {
        return List.copyOf(faults);
    }

    void print(PrintWriter out) {
        if (figures.isEmpty()) {
            return;
        }
        facts.forEach((key, value) -> out.println(key + ": " + value));
        TextTable table = new TextTable("FIGURE", "VALUE", "TARGET", "");
        for (Figure figure : figures) {
            String verdict = figure.holds() ? "holds" : "MISSED";
            table.add(
                    figure.key(),
                    Objects.toString(figure.value(), "none"),
                    figure.target(),
                    figure.target().isEmpty() ? "" : verdict);
        }
        table.print(out);
        faults.forEach(out::println);
    }

    String json() {
        JsonObject json = new JsonObject();
        facts.forEach(json::addProperty);
        figures.forEach(figure -> json.addProperty(figure.key(), figure.value()));
        json.add("missed", new Gson().toJsonTree(missed()));
        return json.toString();
    }

    private void add(String key, double value, String target, boolean holds) {
        // A ratio to a time that was too short to see is no figure.
        boolean measured = Double.isFinite(value);
        figures.add(new Figure(key, measured ? rounded(value) : null, target, measured && holds));
    }

    private static BigDecimal rounded(double value) {
        boolean whole = value == Math.rint(value) || Math.abs(value) >= 100;
        return BigDecimal.valueOf(value).setScale(whole ? 0 : 2, java.math.RoundingMode.HALF_EVEN);
    }
}
