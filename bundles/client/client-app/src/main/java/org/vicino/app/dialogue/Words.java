package org.vicino.app.dialogue;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers, times and regions as every host says them. */
public final class Words {
    private static final int MOST_NAMED = 5;

    private Words() {}

    public static String distance(double metres) {
        return metres < 1000 ? rounded(metres, 1) + " m" : rounded(metres / 1000, 2) + " km";
    }

    public static String area(double squareMetres) {
        return squareMetres < 1e6
                ? Math.round(squareMetres) + " m²"
                : String.format(Locale.ROOT, "%.1f km²", squareMetres / 1e6);
    }

    /** To the nearest useful unit. */
    public static String duration(Duration length) {
        long seconds = Math.max(0, length.toSeconds());
        if (seconds < 120) {
            return seconds + " s";
        }
        return seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h";
    }

    /** In the device's time zone, rounded up to a second, and with its date unless that is today's. */
    public static String time(Instant time, Instant now) {
        ZonedDateTime local = time.plusNanos(999_999_999).atZone(ZoneId.systemDefault());
        boolean today = local.toLocalDate().equals(now.atZone(local.getZone()).toLocalDate());
        return DateTimeFormatter.ofPattern(today ? "HH:mm:ss" : "uuuu-MM-dd HH:mm", Locale.ROOT)
                .format(local);
    }

    public static String buddies(int count) {
        return count == 1 ? "1 buddy" : count + " buddies";
    }

    /** A few of them, and how many more there are. */
    public static String names(Collection<?> all) {
        return all.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }

    /** A granularity, without the hash that its spec may have. */
    public static String regions(String spec) {
        String[] parts = spec.split(":", -1);
        return switch (parts[0]) {
            case "grid" -> distance(Double.parseDouble(parts[1])) + " squares";
            case "zones" -> distance(Double.parseDouble(parts[1])) + " squares with private zones";
            case "s2" -> "S2 cells of level " + parts[1];
            case "top" -> "the whole Earth as one region";
            case "bottom" -> "exact positions";
            default -> spec.contains("#") ? "the regions of a map" : spec;
        };
    }

    private static String rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
