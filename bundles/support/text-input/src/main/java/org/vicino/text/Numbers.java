package org.vicino.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;

/** Reads numbers and angles. A failure's message is the rest of a sentence that starts with the value. */
final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d{1,3})?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,(\\d{1,2}|\\d{4,})");
    private static final String PART = "\\d++(?:[.,]\\d++)?";
    private static final Pattern ANGLE = Pattern.compile("(?<before>[NSEW])? *+(?<sign>[+-])?(?<degrees>" + PART
            + ")(?: *+[°º](?: *+(?<minutes>" + PART + ") *+['′’](?: *+(?<seconds>" + PART
            + ") *+(?:[\"″”]|'')?)?)?)? *+(?<after>[NSEW])?");

    private Numbers() {}

    /** The other cells and the delimiter show whether the file writes a decimal comma. */
    static double number(String cell, List<String> row, char delimiter) {
        String text = Cells.plain(cell);
        if (!DECIMAL.matcher(text).matches() || Double.isInfinite(decimal(text))) {
            throw Unreadable.because("is not a number. Write one like -12.5, with no unit and no thousands separator");
        }
        if (MAYBE_THOUSANDS.matcher(text).matches()) {
            boolean commas = row.stream()
                    .anyMatch(other -> DECIMAL_COMMA
                            .matcher(Cells.plain(Cells.trim(other)))
                            .matches());
            boolean ambiguous = text.contains(",") ? !commas && delimiter != ';' : commas;
            if (ambiguous) {
                throw VicinoException.invalid("could be a fraction or thousands. Write " + text + "0 for the one, or "
                        + text.replaceAll("[.,]", "") + " for the other.");
            }
        }
        return decimal(text);
    }

    /**
     * Reads decimal degrees, or degrees, minutes and seconds. No angle has thousands, so a comma is decimal.
     *
     * @param hemispheres the letters of the positive and the negative one
     */
    static double degrees(String cell, String hemispheres) {
        String text = Cells.plain(cell);
        if (DECIMAL.matcher(text).matches()) {
            return decimal(text);
        }
        Matcher angle = ANGLE.matcher(text.toUpperCase(Locale.ROOT));
        if (!angle.matches()
                || decimal(angle.group("minutes")) >= 60
                || decimal(angle.group("seconds")) > 60
                || (angle.group("before") != null && angle.group("after") != null)) {
            throw Unreadable.because("is not a number of degrees. Write one like -12.3456");
        }
        String letter = angle.group(angle.group("before") == null ? "after" : "before");
        int side = letter == null ? 0 : hemispheres.indexOf(letter);
        boolean minus = "-".equals(angle.group("sign"));
        if (side < 0 || (minus && letter != null && side == 0)) {
            throw VicinoException.invalid("does not fit the hemisphere " + letter
                    + ". Check its sign, and that the columns are not swapped.");
        }
        double size = decimal(angle.group("degrees"))
                + decimal(angle.group("minutes")) / 60
                + decimal(angle.group("seconds")) / 3600;
        return minus || side == 1 ? -size : size;
    }

    private static double decimal(@Nullable String text) {
        return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
    }
}
