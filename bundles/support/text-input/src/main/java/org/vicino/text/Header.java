package org.vicino.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row read as the names of columns. It is the table's header if no required column is {@link #missing}. */
final class Header {
    private final char delimiter;
    private final List<Heading> headings;
    private final Map<String, Heading> found = new HashMap<>();
    private final List<Column> missing = new ArrayList<>();
    private final List<String> twins = new ArrayList<>();
    private final List<String> choices = new ArrayList<>();

    Header(List<String> cells, char delimiter, List<Wanted> columns) {
        this.delimiter = delimiter;
        headings = IntStream.range(0, cells.size())
                .mapToObj(i -> Heading.of(i, cells.get(i)))
                .toList();
        columns.forEach(this::match);
    }

    private void match(Wanted wanted) {
        Column column = wanted.column();
        List<Heading> matches = Stream.concat(
                        wanted.keys().stream()
                                .flatMap(key ->
                                        headings.stream().filter(heading -> heading.spells(key, column.units()))),
                        headings.stream().filter(column::isLike))
                .filter(heading -> !found.containsValue(heading))
                .distinct()
                .toList();
        if (matches.isEmpty()) {
            if (column.required()) {
                missing.add(column);
            }
            return;
        }
        Heading best = matches.get(0);
        found.put(column.name(), best);
        if (best.key().matches("[xy]")) {
            choices.add("the column " + Cells.quote(best.text()) + " was read as " + column.name() + ", in degrees.");
        }
        for (Heading other : matches.subList(1, matches.size())) {
            String name = Cells.quote(best.text());
            if (other.key().equals(best.key()) && other.remark().equals(best.remark())) {
                twins.add(name);
            } else if (!other.isDate() && other.key().length() > 1) {
                choices.add("the column " + name + " was read as " + column.name() + ", and "
                        + Cells.quote(other.text()) + " was not.");
            }
        }
    }

    char delimiter() {
        return delimiter;
    }

    int width() {
        return headings.size();
    }

    List<Heading> matched() {
        return List.copyOf(found.values());
    }

    List<Column> missing() {
        return missing;
    }

    /** The headings of wanted columns that occur twice, in quotes. */
    List<String> twins() {
        return twins;
    }

    /** Which heading was taken where several would do, as the ends of sentences. */
    List<String> choices() {
        return choices;
    }

    Optional<Heading> of(Column column) {
        return Optional.ofNullable(found.get(column.name()));
    }

    /** Finds a column that the caller did not ask for. */
    Optional<Heading> withKey(String key) {
        return headings.stream().filter(heading -> heading.key().equals(key)).findFirst();
    }

    /** The column that completes a time of day. UTC TIME goes with UTC DATE, and never with LOCAL DATE. */
    Optional<Heading> dateOf(Heading time) {
        return withKey(time.key().replace("time", "date"))
                .filter(date -> !date.equals(time))
                .or(() -> headings.stream().filter(Heading::isDate).findFirst());
    }

    String whatIsMissing() {
        return missing.stream()
                .map(column -> "No column is named " + Cells.quote(column.name()) + alternatives(column) + ".")
                .collect(joining(" "));
    }

    private static String alternatives(Column column) {
        List<String> others = column.spellings().stream()
                .filter(other -> !other.equals(column.name()))
                .limit(4)
                .toList();
        return others.isEmpty() ? "" : " (or " + String.join(", ", others) + ")";
    }

    /** A column with its spellings as keys, which are worked out once since many rows may be tried as headers. */
    record Wanted(Column column, List<String> keys) {
        Wanted(Column column) {
            this(column, column.spellings().stream().map(Heading::key).toList());
        }
    }
}
