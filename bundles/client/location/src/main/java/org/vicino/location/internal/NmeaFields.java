package org.vicino.location.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.text.NoFixRule;
import org.vicino.text.Values;

/** Reads the fields of one sentence. The address is field 0. */
final class NmeaFields {
    private static final Pattern TIME = Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d|60)(?:\\.(\\d*))?");
    private static final Pattern ANGLE = Pattern.compile("(\\d{0,3})([0-5]\\d(?:\\.\\d*)?|60\\.0*)");
    private static final Pattern DATE = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d|\\d{4})");
    private static final Pattern METRES = Pattern.compile("\\d+(\\.\\d*)?");

    /** Qualities 6 to 8 are estimates, manual input and simulation, which the standard makes void in other sentences. */
    private static final Set<String> MEASURED = Set.of("1", "2", "3", "4", "5", "9");

    private final String[] fields;

    NmeaFields(String[] fields) {
        this.fields = fields;
    }

    /** @throws VicinoException if a sentence that claims a fix is malformed */
    NmeaReport report(NmeaType type, long line) {
        Optional<Position> position =
                switch (type) {
                    case RMC -> position(3, field(2).equals("A") && !field(12).equals("N"));
                    case GGA -> position(2, MEASURED.contains(field(6)));
                    case GNS -> position(2, field(6).chars().anyMatch(mode -> "ADPRF".indexOf(mode) >= 0));
                    // The oldest form ends before the status.
                    case GLL -> position(1, (fields.length <= 6 || field(6).equals("A")) && !field(7).equals("N"));
                    case ZDA, GST -> Optional.empty();
                };
        String written = field(type == NmeaType.GLL ? 5 : 1);
        Optional<LocalTime> time = time(written);
        if (position.isPresent() && time.isEmpty() && !written.isEmpty()) {
            throw VicinoException.invalid(Values.quote(written) + " is no time of day.");
        }
        Optional<LocalDate> date =
                switch (type) {
                    case RMC -> position.flatMap(valid -> date(field(9)));
                    case ZDA -> date(field(2) + field(3) + field(4));
                    default -> Optional.empty();
                };
        return new NmeaReport(
                type,
                field(0),
                line,
                time,
                written.indexOf('.') < 0,
                date,
                position,
                type == NmeaType.GST ? radius(field(6), field(7)) : OptionalDouble.empty());
    }

    private String field(int index) {
        return index < fields.length ? fields[index].strip() : "";
    }

    /** Receivers fill in zeros, or nothing, until they know better. */
    private Optional<Position> position(int first, boolean valid) {
        if (!valid || (field(first).isEmpty() && field(first + 2).isEmpty())) {
            return Optional.empty();
        }
        double latitude = degrees(first, "N", "S");
        double longitude = degrees(first + 2, "E", "W");
        return Optional.of(new Position(latitude, longitude)).filter(position -> !NoFixRule.isAtZero(position));
    }

    private double degrees(int index, String positive, String negative) {
        Matcher angle = ANGLE.matcher(field(index));
        String hemisphere = field(index + 1);
        if (!angle.matches() || !(hemisphere.equals(positive) || hemisphere.equals(negative))) {
            throw VicinoException.invalid(Values.quote(field(index) + "," + hemisphere)
                    + " is not degrees and minutes with " + positive + " or " + negative + ".");
        }
        double size = Integer.parseInt("0" + angle.group(1)) + Double.parseDouble(angle.group(2)) / 60;
        return hemisphere.equals(negative) ? -size : size;
    }

    private static Optional<LocalTime> time(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return Optional.empty();
        }
        String fraction = Objects.requireNonNullElse(time.group(4), "") + "000000000";
        // An Instant has no leap second.
        return Optional.of(LocalTime.of(
                number(time, 1), number(time, 2), Math.min(number(time, 3), 59), Integer.parseInt(fraction, 0, 9, 10)));
    }

    /** Two digits stand for 1980, when GPS began, to 2079. */
    private static Optional<LocalDate> date(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        int year = date.group(3).length() == 4 ? number(date, 3) : 1980 + (number(date, 3) + 20) % 100;
        try {
            return Optional.of(LocalDate.of(year, number(date, 2), number(date, 1)));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** Combines the standard deviations to the north and to the east. */
    private static OptionalDouble radius(String north, String east) {
        if (!METRES.matcher(north).matches() || !METRES.matcher(east).matches()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                Math.round(100 * Math.hypot(Double.parseDouble(north), Double.parseDouble(east))) / 100.0);
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }
}
