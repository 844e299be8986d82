package org.vicino.text;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;

/**
 * The rows of a CSV file or the like, read once from top to bottom.
 *
 * <pre>{@code
 * try (Table table = Table.open(file, TimeHints.NONE, Column.TIME, Column.LATITUDE, Column.LONGITUDE)) {
 *     for (Row row : table) {
 *         fixes.add(new Fix(row.position(), row.time(Column.TIME)));
 *     }
 *     table.notes().forEach(warnings);
 * }
 * }</pre>
 *
 * <p>The header is the first line that names every required column, between commas, semicolons, tabs, bars or what a
 * {@code sep=} line names. A later row that names them all replaces it, as in files that were joined. Empty rows,
 * comments, rules and a row of units are skipped. A table without rows is refused.
 */
public final class Table implements Iterable<Row>, AutoCloseable {
    private static final int LATEST_HEADER = 1000;
    private static final int MOST_LINES_IN_A_ROW = 200;
    private static final Pattern SEPARATOR = Pattern.compile("\"?sep=([^\"])\"?", Pattern.CASE_INSENSITIVE);
    private static final Pattern DECORATION =
            Pattern.compile("(?s) *+(#[#\\s]|// |```).*|[|+: ]*+[-=]{3}[-=|+:,;\\s]*+");

    private final TextFile text;
    private final TimeHints hints;
    private final List<Header.Wanted> columns;
    private Header header;
    private List<Heading> matched = List.of();
    private boolean anyRow;

    private Table(TextFile text, TimeHints hints, List<Column> columns) {
        this.text = text;
        this.hints = hints;
        this.columns = columns.stream().map(Header.Wanted::new).toList();
        header = findHeader();
    }

    public static Table open(Path file, TimeHints hints, Column... columns) {
        return open(TextFile.open(file), hints, columns);
    }

    /** Takes over the text, and reads it as far as the header. */
    public static Table open(TextFile text, TimeHints hints, Column... columns) {
        try {
            return new Table(text, hints, List.of(columns));
        } catch (VicinoException e) {
            text.close();
            throw e;
        }
    }

    /** Whether the header has the column, which is in doubt only for an optional one. */
    public boolean has(Column column) {
        return header.of(column).isPresent();
    }

    /** Sentences about what was guessed so far. Show them to the user after reading. */
    public List<String> notes() {
        return Stream.concat(
                        text.notes().stream(),
                        header.choices().stream().map(choice -> "In " + text.name() + ", " + choice))
                .toList();
    }

    /** The rows that have not been read yet. */
    public Stream<Row> rows() {
        return Stream.generate(this::nextRow).takeWhile(Objects::nonNull);
    }

    @Override
    public Iterator<Row> iterator() {
        return rows().iterator();
    }

    @Override
    public void close() {
        text.close();
    }

    private Header findHeader() {
        String delimiters = ",;\t|";
        VicinoException failure = VicinoException.invalid(text.name() + " is empty.");
        int mostMatched = -1;
        for (long number = text.line(); number <= LATEST_HEADER; number = text.line()) {
            String line = text.readLine();
            if (line == null) {
                break;
            }
            Matcher separator = SEPARATOR.matcher(line);
            if (separator.matches()) {
                delimiters = separator.group(1) + ",;\t|";
                continue;
            }
            Header candidate = asHeader(line, delimiters);
            if (candidate.missing().isEmpty()) {
                return adopt(candidate, number);
            }
            if (candidate.matched().size() > mostMatched && !Cells.trim(line).isEmpty()) {
                mostMatched = candidate.matched().size();
                failure = noHeader(candidate, line, number);
            }
        }
        throw failure;
    }

    private Header asHeader(String line, String delimiters) {
        return delimiters
                .chars()
                .mapToObj(c -> new Header(Cells.split(line, (char) c).orElse(List.of()), (char) c, columns))
                .max(Comparator.comparingInt((Header each) -> each.matched().size())
                        .thenComparingInt(Header::width))
                .orElseThrow();
    }

    private VicinoException noHeader(Header nearest, String line, long number) {
        if (!nearest.matched().isEmpty()) {
            return text.error(
                    number,
                    "The header is " + Cells.quote(line) + ". " + nearest.whatIsMissing()
                            + " Add or rename what is missing.");
        }
        String example = nearest.missing().stream().map(Column::name).collect(joining(","));
        return VicinoException.invalid(text.name() + " has no header: it starts with " + Cells.quote(line)
                + ". Its first line should name the columns, such as " + example
                + ", between commas, semicolons or tabs.");
    }

    private Header adopt(Header found, long number) {
        if (!found.twins().isEmpty()) {
            throw text.error(number, "Two columns are named " + found.twins().get(0) + ". Rename or delete one.");
        }
        matched = found.matched();
        return found;
    }

    private @Nullable Row nextRow() {
        while (true) {
            long number = text.line();
            String line = text.readLine();
            if (line == null) {
                if (anyRow) {
                    return null;
                }
                throw VicinoException.invalid(text.name() + " has a header but no rows.");
            }
            String start = line.startsWith("\uFEFF") ? line.substring(1) : line;
            if (isDecoration(start)) {
                continue;
            }
            List<String> cells = cells(start, number);
            if (!isEmpty(cells) && !replacesHeader(cells, number)) {
                check(start, cells, number);
                Row row = new Row(text, number, header, cells, hints);
                if (anyRow || !isUnits(row)) {
                    anyRow = true;
                    return row;
                }
            }
        }
    }

    private boolean isDecoration(String line) {
        return DECORATION.matcher(line).matches()
                || SEPARATOR.matcher(line).matches()
                || (line.startsWith("#") && line.indexOf(header.delimiter()) < 0);
    }

    /** A row of units below the header is skipped only if they are the expected ones. */
    private boolean isUnits(Row row) {
        return columns.stream().anyMatch(wanted -> row.has(wanted.column()))
                && columns.stream().allMatch(wanted -> row.holdsNoMoreThanUnit(wanted.column()));
    }

    /** Reads further lines while a quoted cell is open. */
    private List<String> cells(String line, long number) {
        String row = line;
        Optional<List<String>> cells = Cells.split(row, header.delimiter());
        for (int lines = 1; cells.isEmpty(); lines++) {
            boolean open = Cells.split(row + '"', header.delimiter()).isPresent();
            String next = open && lines < MOST_LINES_IN_A_ROW && row.length() < TextFile.LONGEST_LINE
                    ? text.readLine()
                    : null;
            if (next == null) {
                throw text.error(
                        number,
                        "The quotation marks in " + Cells.quote(line)
                                + " do not pair up. Put one at each end of the cell, and double any inside it.");
            }
            row = row + '\n' + next;
            cells = Cells.split(row, header.delimiter());
        }
        return cells.get();
    }

    private boolean replacesHeader(List<String> cells, long number) {
        for (Heading heading : matched) {
            String cell = heading.index() < cells.size() ? Cells.trim(cells.get(heading.index())) : "";
            if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
                return false;
            }
        }
        Header candidate = new Header(cells, header.delimiter(), columns);
        if (!candidate.missing().isEmpty() || candidate.matched().isEmpty()) {
            return false;
        }
        header = adopt(candidate, number);
        return true;
    }

    private void check(String line, List<String> cells, long number) {
        if (line.startsWith("#") && !Row.isSpreadsheetError(cells.get(0))) {
            throw text.error(
                    number,
                    Cells.quote(line)
                            + " could be a comment or a row. Put a space after the # of a comment, or quotation marks around a cell that starts with one.");
        }
        if (cells.size() > header.width() && !isEmpty(cells.subList(header.width(), cells.size()))) {
            throw text.error(
                    number,
                    Cells.quote(line) + " has " + cells.size() + " cells, but the header has " + header.width()
                            + ". Put quotation marks around a cell that contains "
                            + (header.delimiter() == ',' ? "a comma, such as a decimal comma." : "the separator."));
        }
    }

    private static boolean isEmpty(List<String> cells) {
        return cells.stream().allMatch(cell -> Cells.trim(cell).isEmpty());
    }
}
