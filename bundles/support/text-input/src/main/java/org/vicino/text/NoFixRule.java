package org.vicino.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.geo.Position;

/** The one rule for what is no fix: it is marked so, it has no coordinates, or it lies at exactly 0,0. */
public final class NoFixRule {
    public static final String AT_ZERO = "Skipped a point at exactly 0,0, which loggers write when they have no fix";

    private static final String NO_FIX = "no[ _-]?fix|invalid|void";
    private static final List<Mark> MARKS = List.of(
            new Mark(
                    Column.of("valid", "is valid", "validity", "gps valid", "fix valid", "has fix"),
                    "no|n|v|f|false|0"),
            new Mark(Column.of("fix quality", "gps quality", "fix type", "fix status", "gps fix"), "none|false|0"),
            new Mark(Column.of("fix", "fix mode"), "none|false"),
            new Mark(Column.of("gps status", "status"), "v"));

    /** The columns that can mark a fix as void. */
    public static final List<Column> COLUMNS = MARKS.stream().map(Mark::column).toList();

    private record Mark(Column column, Pattern words) {
        Mark(Column column, String words) {
            this(column.optional(), Pattern.compile("(?i)" + NO_FIX + "|" + words));
        }

        boolean isIn(String value) {
            return !value.isEmpty() && words.matcher(value).matches();
        }
    }

    private NoFixRule() {}

    /** Those columns, and the ones that the rule reads. */
    public static Column[] with(Column... others) {
        return Stream.of(List.of(others), List.of(Column.LATITUDE, Column.LONGITUDE), COLUMNS)
                .flatMap(List::stream)
                .toArray(Column[]::new);
    }

    /**
     * Says why a point is skipped, as a sentence without its full stop, unless it is for {@link #isAtZero} to judge.
     *
     * @param values gives "" for what is absent
     */
    public static Optional<String> why(Function<Column, String> values) {
        if (MARKS.stream().anyMatch(mark -> mark.isIn(values.apply(mark.column())))) {
            return Optional.of("Skipped a point that is marked as having no fix");
        }
        boolean placed = Row.isValue(values.apply(Column.LATITUDE)) && Row.isValue(values.apply(Column.LONGITUDE));
        return placed ? Optional.empty() : Optional.of("Skipped a point without coordinates");
    }

    /** The whole rule, for a row of a table that was opened {@link #with} its columns. */
    public static Optional<String> why(Row row) {
        return why(row::cell).or(() -> Optional.of(AT_ZERO).filter(any -> isAtZero(row.position())));
    }

    public static boolean isAtZero(Position position) {
        return position.latitude() == 0 && position.longitude() == 0;
    }
}
