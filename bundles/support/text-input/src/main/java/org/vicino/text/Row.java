package org.vicino.text;

import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;

/**
 * One row of a {@link Table}. A cell is checked only when it is asked for, and an empty, wrong or ambiguous one gets a
 * {@link VicinoException} that names the file, the line, the value and the fix.
 */
public final class Row {
    private static final Pattern SIX_DIGITS = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)([.,]\\d+)?");
    private static final Pattern EIGHT_DIGITS = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NAME\\?|(VALUE|REF|NUM|NULL|DIV/0)!)");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|-+|n/?a|nan|null|none|#N/A");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t]]");

    private final TextFile file;
    private final long line;
    private final Header header;
    private final List<String> cells;
    private final TimeHints hints;

    Row(TextFile file, long line, Header header, List<String> cells, TimeHints hints) {
        this.file = file;
        this.line = line;
        this.header = header;
        this.cells = cells;
        this.hints = hints;
    }

    /** The line of the file on which this row starts, from 1. */
    public long line() {
        return line;
    }

    /** Whether the file has the column and this cell is not empty. */
    public boolean has(Column column) {
        return header.of(column).filter(heading -> !cell(heading).isEmpty()).isPresent();
    }

    /** Whether the file has the column and this cell is neither empty nor says n/a, NaN, null or the like. */
    public boolean hasValue(Column column) {
        return isValue(cell(column));
    }

    static boolean isValue(String text) {
        return (!text.isEmpty() && Character.isDigit(text.charAt(0)))
                || !NO_VALUE.matcher(text).matches();
    }

    String cell(Column column) {
        return header.of(column).map(this::cell).orElse("");
    }

    /** A name: trimmed and in Unicode's composed form, so that names that look the same are equal. Case counts. */
    public String text(Column column) {
        return read(column, value -> {
            if (file.guessed() && !Windows1252.plausible(raw(heading(column)))) {
                throw VicinoException.invalid(
                        "is in an unknown code page, or the file mixes two. Save the file as UTF-8.");
            }
            if (value.indexOf('\uFFFD') >= 0) {
                throw VicinoException.invalid(
                        "has lost letters in an earlier conversion. Export the file again as UTF-8.");
            }
            if (CONTROL.matcher(value).find()) {
                throw VicinoException.invalid("contains a line break or a control character. Remove it.");
            }
            return Normalizer.normalize(value, Normalizer.Form.NFC);
        });
    }

    /** A finite number with a decimal point or comma. One such as 1,234 is refused unless the row shows which it is. */
    public double number(Column column) {
        checkUnit(column);
        return read(column, value -> Numbers.number(value, cells, header.delimiter()));
    }

    /** The number, or nothing if the column is absent or the cell is empty or says n/a, NaN, null or the like. */
    public OptionalDouble optionalNumber(Column column) {
        return hasValue(column) ? OptionalDouble.of(number(column)) : OptionalDouble.empty();
    }

    /** An instant. A time of day alone takes its day from a column named date. */
    public Instant time(Column column) {
        Heading heading = heading(column);
        return read(column, value -> Times.parse(withDate(heading, value), heading.text(), hints));
    }

    /** The position in {@link Column#LATITUDE} and {@link Column#LONGITUDE}, which the table must have asked for. */
    public Position position() {
        double latitude = degrees(Column.LATITUDE, "NS");
        double longitude = degrees(Column.LONGITUDE, "EW");
        try {
            return new Position(latitude, longitude);
        } catch (VicinoException outOfRange) {
            throw error(outOfRange.getMessage() + " Check that the columns are in degrees, and not swapped.");
        }
    }

    /** Puts the file and the line in front of a sentence, for faults that the caller finds. */
    public VicinoException error(String sentence) {
        return file.error(line, sentence);
    }

    /** Whether this column's cell is empty or repeats a unit that the column is known to be in. */
    boolean holdsNoMoreThanUnit(Column column) {
        return !has(column)
                || (!column.units().isEmpty() && column.units().containsAll(Heading.words(cell(heading(column)))));
    }

    static boolean isSpreadsheetError(String cell) {
        return cell.startsWith("#") && SPREADSHEET_ERROR.matcher(cell).matches();
    }

    private String withDate(Heading time, String value) {
        Matcher compact = SIX_DIGITS.matcher(value);
        boolean digitsOnly = compact.matches() && time.remark().stream().noneMatch(List.of("s", "ms")::contains);
        Optional<Heading> date = digitsOnly || Times.isTimeOfDay(value) ? header.dateOf(time) : Optional.empty();
        return date.map(heading ->
                        date(cell(heading)) + " " + (digitsOnly ? compact.replaceFirst("$1:$2:$3$4") : value))
                .orElse(value);
    }

    /** Six digits do not show their order, but Columbus loggers, known by their heading, put the year first. */
    private String date(String cell) {
        boolean columbus = cell.length() == 6 && header.withKey("latitudens").isPresent();
        Matcher compact = EIGHT_DIGITS.matcher(columbus ? "20" + cell : cell);
        return compact.matches() ? compact.replaceFirst("$1-$2-$3") : cell;
    }

    /** Some GPS loggers put the hemisphere in columns of its own, named N/S and E/W. */
    private double degrees(Column column, String hemispheres) {
        checkUnit(column);
        String hemisphere = header.withKey(hemispheres.equals("NS") ? "ns" : "ew")
                .map(this::cell)
                .orElse("");
        return read(
                column, value -> Numbers.degrees(hemisphere.isEmpty() ? value : value + " " + hemisphere, hemispheres));
    }

    private void checkUnit(Column column) {
        Heading heading = heading(column);
        if (!column.units().isEmpty() && !column.units().containsAll(heading.remark())) {
            throw error("The column " + Cells.quote(heading.text())
                    + " seems to be in another unit. Convert it if so, and name it "
                    + Cells.quote(column.name() + " (" + column.units().get(0) + ")") + ".");
        }
    }

    /** A parser's message is the rest of a sentence that starts with the value. */
    private <T> T read(Column column, Function<String, T> parser) {
        Heading heading = heading(column);
        String value = cell(heading);
        if (value.isEmpty()) {
            throw error("The column " + Cells.quote(heading.text()) + " is empty in "
                    + Cells.quote(String.join(String.valueOf(header.delimiter()), cells))
                    + ". Fill it in, or delete the row if it holds totals, units or a remark.");
        }
        try {
            if (isSpreadsheetError(value)) {
                throw Unreadable.because("is a spreadsheet's error. Correct the formula");
            }
            return parser.apply(value);
        } catch (VicinoException e) {
            String fault = e.detail(Unreadable.class)
                    .map(found -> found.advice() + ", or delete the row.")
                    .orElse(e.getMessage());
            throw error(Cells.quote(value) + " in the column " + Cells.quote(heading.text()) + " " + fault);
        }
    }

    private Heading heading(Column column) {
        return header.of(column).orElseThrow(() -> error("No column is named " + Cells.quote(column.name()) + "."));
    }

    private String cell(Heading heading) {
        return Cells.trim(raw(heading));
    }

    private String raw(Heading heading) {
        return heading.index() < cells.size() ? cells.get(heading.index()) : "";
    }
}
