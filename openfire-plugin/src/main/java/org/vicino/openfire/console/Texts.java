package org.vicino.openfire.console;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.stream.Collectors;
import org.jivesoftware.util.JiveGlobals;

/** The words in {@code i18n/}, and numbers and times, in the console's language and time zone. */
record Texts(ResourceBundle bundle, Locale locale, ZoneId zone) {
    static Texts ofConsole() {
        Locale locale = JiveGlobals.getLocale();
        return new Texts(
                ResourceBundle.getBundle("vicino_i18n", locale),
                locale,
                JiveGlobals.getTimeZone().toZoneId());
    }

    String get(String key, Object... arguments) {
        return String.format(locale, bundle.getString(key), arguments);
    }

    /** For a word from a bundle, which may be newer than these texts. */
    String getOrElse(String key, String fallback) {
        return bundle.containsKey(key) ? get(key) : fallback;
    }

    Map<String, String> all() {
        return bundle.keySet().stream().collect(Collectors.toMap(key -> key, bundle::getString));
    }

    String count(long count) {
        return String.format(locale, "%,d", count);
    }

    String millis(Duration time) {
        double millis = time.toNanos() / 1e6;
        return String.format(locale, millis < 10 ? "%.1f ms" : "%,.0f ms", millis);
    }

    String area(long squareMetres) {
        return squareMetres < 1_000_000
                ? count(squareMetres) + " m²"
                : String.format(locale, "%,.1f km²", squareMetres / 1e6);
    }

    String minute(Instant time) {
        return DateTimeFormatter.ofPattern("HH:mm", locale).format(time.atZone(zone));
    }

    String time(Instant time) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", locale).format(time.atZone(zone));
    }
}
