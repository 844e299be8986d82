package org.vicino.cli;

import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vicino.api.Mode;
import org.vicino.api.geo.Semantics;
import org.vicino.app.files.RecordJson;
import picocli.CommandLine;

/** How values are written on the command line, in both directions. */
public final class Converters {
    private static final Pattern DURATION =
            Pattern.compile("(?:(\\d{1,5})d)?(?:(\\d{1,6})h)?(?:(\\d{1,7})m(?:in)?)?(?:(\\d{1,9})s)?");
    private static final Pattern DISTANCE = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(m|km|)");

    private Converters() {}

    static void register(CommandLine line) {
        line.registerConverter(Duration.class, Converters::duration)
                .registerConverter(Instant.class, text -> instant(text, Clock.system(ZoneId.systemDefault())))
                .registerConverter(Mode.class, text -> named(Mode.values(), text))
                .registerConverter(Semantics.class, text -> named(Semantics.values(), text))
                .registerConverter(ZoneId.class, Converters::zone);
    }

    /** The name of a constant as users write it: {@code minimum-distance}. */
    public static String word(Enum<?> constant) {
        return RecordJson.word(constant);
    }

    /** A time of day is its next one, and a date its start. Without an offset, it is in the clock's zone. */
    static Instant instant(String text, Clock clock) {
        try {
            if (text.matches("\\d\\d?:.*")) {
                ZonedDateTime now = ZonedDateTime.now(clock);
                ZonedDateTime today = now.with(LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text));
                return (today.isAfter(now) ? today : today.plusDays(1)).toInstant();
            }
            TemporalAccessor read = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.contains(":") ? text.replace(' ', 'T') : text + "T00:00",
                    ZonedDateTime::from,
                    LocalDateTime::from);
            return Instant.from(read instanceof LocalDateTime local ? local.atZone(clock.getZone()) : read);
        } catch (DateTimeException e) {
            throw new CommandLine.TypeConversionException(
                    "'" + text + "' is not a time such as 18:30, 2027-01-31 or '2027-01-31 18:30'");
        }
    }

    static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text.toLowerCase(Locale.ROOT));
        Duration total = Duration.ZERO;
        if (parts.matches()) {
            List<ChronoUnit> units = List.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS);
            for (int i = 0; i < units.size(); i++) {
                String count = parts.group(i + 1);
                total = count == null ? total : total.plus(Long.parseLong(count), units.get(i));
            }
        }
        if (total.isZero()) {
            throw new CommandLine.TypeConversionException(
                    "'" + text + "' is not a duration such as 45s, 10m, 1h30m or 2d");
        }
        return total;
    }

    static double metres(String text) {
        Matcher parts = DISTANCE.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new CommandLine.TypeConversionException(
                    "'" + text + "' is not a distance such as 400, 400m or 1.5km");
        }
        return Double.parseDouble(parts.group(1)) * (parts.group(2).equals("km") ? 1000 : 1);
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new CommandLine.TypeConversionException(
                    "'" + text + "' is not a zone such as UTC, +02:00 or Europe/Rome");
        }
    }

    private static <T extends Enum<T>> T named(T[] constants, String text) {
        return Arrays.stream(constants)
                .filter(constant -> word(constant).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException("'" + text + "' is not one of "
                        + Arrays.stream(constants).map(Converters::word).collect(Collectors.joining(", "))));
    }
}
