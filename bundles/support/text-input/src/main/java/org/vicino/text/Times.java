package org.vicino.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;

/** Reads instants. A failure's message is the rest of a sentence that starts with the value. */
final class Times {
    private static final int LONGEST = 100;
    private static final Pattern USUAL = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{3})?Z");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T _]?(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");
    private static final Pattern COUNT = Pattern.compile("\\d+([.,]\\d+)?([eE]\\+?\\d{1,2})?");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d");

    /** The year follows the zone in what the date command prints. */
    private static final Pattern DATE_AND_TIME = Pattern.compile(
            "(?<date>.+?)(?:T|,? +(?:at +)?|_|(?<=\\d{4}):)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
                    + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)? *(?:(?<half>[AP])\\.?M\\b\\.?)?"
                    + "(?<zone>.*?)(?<year> \\d{4})?",
            Pattern.CASE_INSENSITIVE);

    private Times() {}

    static boolean isTimeOfDay(String cell) {
        return TIME_OF_DAY.matcher(cell).lookingAt();
    }

    /** The heading may name the zone, or the unit of a count since 1970. */
    static Instant parse(String cell, String heading, TimeHints hints) {
        if (cell.length() > LONGEST) {
            throw notATime();
        }
        Optional<Instant> usual = usual(cell);
        if (usual.isPresent()) {
            return usual.get();
        }
        String text = Cells.plain(cell);
        Matcher compact = COMPACT.matcher(text);
        if (compact.lookingAt()) {
            text = compact.replaceFirst("$1-$2-$3T$4:$5:$6");
        } else if (COUNT.matcher(text).matches()) {
            return sinceEpoch(text, heading);
        }
        Matcher parts = DATE_AND_TIME.matcher(text);
        if (!parts.matches()) {
            throw notATime();
        }
        String date = parts.group("date") + (parts.group("year") == null ? "" : parts.group("year"));
        try {
            LocalDateTime local = Dates.parse(date, hints).atTime(timeOfDay(parts));
            return TimeZones.resolve(local, parts.group("zone").strip(), heading, hints);
        } catch (DateTimeException e) {
            throw Unreadable.because("names a day or a time of day that does not exist. Correct it");
        }
    }

    /** A short cut for the form that long files have. The general reader words any fault. */
    private static Optional<Instant> usual(String cell) {
        if (!USUAL.matcher(cell).matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalDateTime.of(
                            digits(cell, 0, 4),
                            digits(cell, 5, 7),
                            digits(cell, 8, 10),
                            digits(cell, 11, 13),
                            digits(cell, 14, 16),
                            digits(cell, 17, 19),
                            cell.length() == 20 ? 0 : digits(cell, 20, 23) * 1_000_000)
                    .toInstant(ZoneOffset.UTC));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int digits(String text, int start, int end) {
        return Integer.parseInt(text, start, end, 10);
    }

    static VicinoException notATime() {
        return Unreadable.because("is not a date with a time of day. Write one like 2024-02-01T13:45:00Z");
    }

    private static LocalTime timeOfDay(Matcher parts) {
        int hour = Integer.parseInt(parts.group("hour"));
        if (parts.group("half") != null) {
            if (hour > 12) {
                throw notATime();
            }
            hour = hour % 12 + (parts.group("half").toUpperCase(Locale.ROOT).equals("P") ? 12 : 0);
        }
        int second = parts.group("second") == null ? 0 : Integer.parseInt(parts.group("second"));
        String fraction = parts.group("fraction") == null ? "" : parts.group("fraction");
        int nanos = Integer.parseInt((fraction + "000000000").substring(0, 9));
        // An Instant has no leap second.
        return LocalTime.of(hour, Integer.parseInt(parts.group("minute")), second == 60 ? 59 : second, nanos);
    }

    /** From 2001 to 2286, seconds have 10 digits and each smaller unit 3 more. Other counts need the heading's word. */
    private static Instant sinceEpoch(String text, String heading) {
        BigDecimal count = new BigDecimal(text.replace(',', '.'));
        if (count.scale() < 0 && count.precision() <= 6) {
            throw VicinoException.invalid(
                    "seems to have been rounded by a spreadsheet. Export the column again with all its digits.");
        }
        int digits = count.precision() - count.scale();
        int shift = digits >= 13 && digits <= 19 && digits % 3 == 1 ? digits - 10 : unitIn(heading, digits);
        if (digits - shift > 10) {
            throw notATime();
        }
        BigDecimal seconds = count.movePointLeft(shift);
        return Instant.ofEpochSecond(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    private static int unitIn(String heading, int digits) {
        List<String> words = Heading.words(heading);
        if (words.stream().anyMatch(List.of("ms", "millis", "milliseconds")::contains)) {
            return 3;
        }
        if (digits == 10 || words.stream().anyMatch(List.of("s", "sec", "seconds", "epoch", "unix")::contains)) {
            return 0;
        }
        throw VicinoException.invalid(
                "is a number of unknown unit. Write a time like 2024-02-01T13:45:00Z, or end the heading in (s) or (ms) if it counts from 1970.");
    }
}
