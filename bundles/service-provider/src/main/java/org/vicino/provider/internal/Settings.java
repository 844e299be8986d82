package org.vicino.provider.internal;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Terms;
import org.vicino.api.server.Envelope;
import org.vicino.wire.Limits;

/**
 * What the operator can set.
 *
 * @param interval the length of update intervals
 * @param domains the domains whose users are served; {@code *} stands for any
 * @param limits the limits that clients are told
 * @param maxStoredBytes the most bytes of envelopes and maps from one user
 * @param maxRequests the most requests from one user in a minute
 */
record Settings(Duration interval, Set<String> domains, Limits limits, int maxStoredBytes, int maxRequests) {
    /** Reads the settings. A wrong value is reported and its default used, so that a slip never stops the service. */
    static Settings read(Map<String, ?> properties, Consumer<String> complaints) {
        Values values = new Values(properties, complaints);
        int seconds =
                values.get("interval", 240, (int) Interval.SHORTEST.toSeconds(), (int) Interval.LONGEST.toSeconds());
        Limits limits = new Limits(
                values.get("max-bytes", 128 << 10, 64 << 10, 4 << 20),
                values.get("max-buddies", 2000, 1, 100_000),
                values.get("max-set", 1024, 8, Terms.SERVER_LIMIT),
                values.get("max-tests", 8, 1, 10_000));
        Set<String> domains = Pattern.compile("[,\\s]+")
                .splitAsStream(Objects.toString(properties.get("domains"), "").toLowerCase(Locale.ROOT))
                .filter(domain -> !domain.isEmpty())
                .collect(Collectors.toUnmodifiableSet());
        return new Settings(
                Duration.ofSeconds(seconds),
                domains,
                limits,
                values.get("max-stored-bytes", 8 << 20, Envelope.MAX_LENGTH, Integer.MAX_VALUE),
                values.get("max-requests", 1200, 1, Integer.MAX_VALUE));
    }

    boolean serves(Address user) {
        return domains.contains("*") || domains.contains(user.domain());
    }

    private record Values(Map<String, ?> properties, Consumer<String> complaints) {
        int get(String name, int fallback, int least, int most) {
            String text = Objects.toString(properties.get(name), "" + fallback).strip();
            long value = text.matches("[0-9]{1,12}") ? Long.parseLong(text) : -1;
            if (value >= least && value <= most) {
                return (int) value;
            }
            complaints.accept("The setting '" + name + "' must be a whole number from " + least + " to " + most
                    + ", not '" + text + "'. Using " + fallback + ".");
            return fallback;
        }
    }
}
