package org.vicino.location.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;

/**
 * One half of a typed position.
 *
 * @param letter the hemisphere, or empty
 * @param parts how many of degrees, minutes and seconds are written
 * @param unmarked whether nothing but spaces shows where the minutes start
 */
record Angle(
        String letter, boolean negative, double degrees, double minutes, double seconds, int parts, boolean unmarked) {
    private static final String NUMBER = "\\d++(?:[.,]\\d++)?|\\.\\d++";

    /** Only the last part may have a fraction. */
    private static final Pattern FORM = Pattern.compile("(?<before>[NSEW])? ?(?<sign>[+-])?(?<degrees>" + NUMBER + ")"
            + "(?:(?<![.,]\\d{1,99})(?<mark> ?° ?|[: ])(?<minutes>" + NUMBER + ")"
            + "(?:(?<![.,]\\d{1,99})(?: ?' ?|[: ])(?<seconds>" + NUMBER + ")(?: ?\")?|(?: ?')?)"
            + "|(?: ?°)?) ?(?<after>[NSEW])?");

    /** Reads text that is in upper case, with ASCII signs and single spaces. */
    static Optional<Angle> parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches() || (form.group("before") != null && form.group("after") != null)) {
            return Optional.empty();
        }
        return Optional.of(new Angle(
                Objects.requireNonNullElse(form.group(form.group("before") == null ? "after" : "before"), ""),
                "-".equals(form.group("sign")),
                number(form.group("degrees")),
                number(form.group("minutes")),
                number(form.group("seconds")),
                1 + (form.group("minutes") == null ? 0 : 1) + (form.group("seconds") == null ? 0 : 1),
                " ".equals(form.group("mark"))));
    }

    boolean isLongitude() {
        return letter.equals("E") || letter.equals("W");
    }

    /** In degrees, north and east being positive. */
    double value() {
        // Some programs round 59.96 seconds up to 60.0 and carry nothing.
        if (minutes >= 60 || seconds > 60) {
            throw VicinoException.invalid("Minutes and seconds must be below 60.");
        }
        if (negative && !letter.isEmpty()) {
            throw VicinoException.invalid("It has both a minus sign and the hemisphere " + letter + ". Keep one.");
        }
        double size = degrees + minutes / 60 + seconds / 3600;
        return negative || letter.equals("S") || letter.equals("W") ? -size : size;
    }

    private static double number(@Nullable String text) {
        return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
    }
}
