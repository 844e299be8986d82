package org.vicino.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;

/**
 * Finds the instant that a clock showed. The value's own zone comes first, then the heading's, then the user's. A
 * failure's message is the rest of a sentence that starts with the value.
 */
final class TimeZones {
    private static final String AMOUNT = "(?<sign>[+-])(?<hours>\\d\\d?)(?::?(?<minutes>\\d\\d))?";

    /** A zone's name after the offset adds nothing. */
    private static final Pattern OFFSET =
            Pattern.compile("(?i)(?=[ZUG+-])(?:Z|UTC|GMT)? ?(?:" + AMOUNT + ")?(?: ?\\[.+]| \\(.+\\)| [A-Z]+)?");

    private static final Pattern IN_HEADING =
            Pattern.compile("(?i)(?:UTC|GMT)(?: ?" + AMOUNT + ")?(?![a-z\\d]| ?[+-] ?\\d|[.,:]\\d)");
    private static final DateTimeFormatter ABBREVIATION = DateTimeFormatter.ofPattern("zzz", Locale.US);

    private TimeZones() {}

    static Instant resolve(LocalDateTime local, String written, String heading, TimeHints hints) {
        Matcher offset = OFFSET.matcher(written);
        if (offset.matches()
                || (written.isEmpty()
                        && offset.usePattern(IN_HEADING).reset(heading).find())) {
            return local.toInstant(offset(offset));
        }
        ZoneId zone = written.contains("/") ? region(written) : hints.zone();
        if (zone == null) {
            String fault =
                    written.isEmpty() ? "has no time zone." : "does not end in a time zone that is beyond doubt.";
            throw VicinoException.invalid(fault + " End it in Z or an offset like +01:00" + hints.orGiveZone());
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw VicinoException.invalid(
                    "never happened in " + zone + ", as the clocks went forward. Check the zone.");
        }
        List<Instant> instants = offsets.stream()
                .map(local::toInstant)
                .filter(instant -> written.isEmpty()
                        || written.contains("/")
                        || ABBREVIATION.format(instant.atZone(zone)).equalsIgnoreCase(written))
                .toList();
        if (instants.size() != 1) {
            String fault = instants.isEmpty()
                    ? "is not a time of " + zone
                    : "happened twice in " + zone + ", as the clocks went back";
            throw VicinoException.invalid(fault + ". End it in its offset, like " + offsets.get(0) + ".");
        }
        return instants.get(0);
    }

    private static ZoneOffset offset(Matcher offset) {
        if (offset.group("sign") == null) {
            return ZoneOffset.UTC;
        }
        int sign = offset.group("sign").equals("-") ? -1 : 1;
        int minutes = offset.group("minutes") == null ? 0 : Integer.parseInt(offset.group("minutes"));
        return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group("hours")), sign * minutes);
    }

    private static ZoneId region(String written) {
        try {
            return ZoneId.of(written.replaceAll("[\\[\\]()]", ""));
        } catch (DateTimeException e) {
            throw VicinoException.invalid("names an unknown time zone. End it in Z or an offset like +01:00.");
        }
    }
}
