package org.vicino.provider.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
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
import org.vicino.api.server.Monitor.Setting;
import org.vicino.wire.Limits;

/**
 * What the operator can set.
 *
 * @param interval the length of update intervals
 * @param domains the domains whose users are served; {@code *} stands for any
 * @param limits the limits that clients are told
 * @param maxStrangers the most envelopes of strangers that one user can be left
 * @param maxStoredBytes the most bytes of envelopes and maps from one user
 * @param maxRequests the most requests from one user in a minute
 */
record Settings(
        Duration interval, Set<String> domains, Limits limits, int maxStrangers, int maxStoredBytes, int maxRequests) {
    private static final Setting INTERVAL =
            new Setting("interval", 240, (int) Interval.SHORTEST.toSeconds(), (int) Interval.LONGEST.toSeconds());
    private static final Setting MAX_BYTES = new Setting("max-bytes", 128 << 10, 64 << 10, 4 << 20);
    private static final Setting MAX_BUDDIES = new Setting("max-buddies", 2000, 1, 100_000);
    static final Setting MAX_STRANGERS = new Setting("max-strangers", 256, 1, 100_000);
    private static final Setting MAX_SET = new Setting("max-set", 1024, 8, Terms.SERVER_LIMIT);
    private static final Setting MAX_TESTS = new Setting("max-tests", 8, 1, 10_000);
    private static final Setting MAX_STORED_BYTES =
            new Setting("max-stored-bytes", 8 << 20, Envelope.MAX_LENGTH, Integer.MAX_VALUE);
    private static final Setting MAX_REQUESTS = new Setting("max-requests", 1200, 1, Integer.MAX_VALUE);

    static final List<Setting> NUMBERS = List.of(
            INTERVAL, MAX_BUDDIES, MAX_STRANGERS, MAX_SET, MAX_TESTS, MAX_REQUESTS, MAX_BYTES, MAX_STORED_BYTES);

    private static final String DOMAINS = "domains";
    private static final Pattern DOMAIN =
            Pattern.compile("\\*|[\\p{L}\\p{N}]([\\p{L}\\p{M}\\p{N}._-]*[\\p{L}\\p{M}\\p{N}])?|\\[[0-9a-f:.]+]");

    /** Reads the settings. A wrong value is reported and its default used, so that a slip never stops the service. */
    static Settings read(Map<String, ?> properties, Consumer<String> complaints) {
        return read(new Values(properties, (name, fault, remedy) -> complaints.accept(fault + " " + remedy)));
    }

    /** What {@link #read} would complain of, by the setting's name. */
    static Map<String, String> check(Map<String, ?> properties) {
        Map<String, String> faults = new HashMap<>();
        read(new Values(properties, (name, fault, remedy) -> faults.putIfAbsent(name, fault)));
        return faults;
    }

    private static Settings read(Values values) {
        return new Settings(
                Duration.ofSeconds(values.get(INTERVAL)),
                values.domains(),
                new Limits(values.get(MAX_BYTES), values.get(MAX_BUDDIES), values.get(MAX_SET), values.get(MAX_TESTS)),
                values.get(MAX_STRANGERS),
                values.get(MAX_STORED_BYTES),
                values.get(MAX_REQUESTS));
    }

    boolean serves(Address user) {
        return domains.contains("*") || domains.contains(user.domain());
    }

    private interface Complaints {
        void add(String name, String fault, String remedy);
    }

    private record Values(Map<String, ?> properties, Complaints complaints) {
        int get(Setting setting) {
            String text = Objects.toString(properties.get(setting.name()), "" + setting.byDefault())
                    .strip();
            long value = text.matches("[0-9]{1,12}") ? Long.parseLong(text) : -1;
            if (value >= setting.least() && value <= setting.most()) {
                return (int) value;
            }
            complaints.add(
                    setting.name(),
                    "The setting '" + setting.name() + "' must be a whole number from " + setting.least() + " to "
                            + setting.most() + ", not '" + text + "'.",
                    "Using " + setting.byDefault() + ".");
            return setting.byDefault();
        }

        Set<String> domains() {
            String text = Objects.toString(properties.get(DOMAINS), "");
            Set<String> domains = Pattern.compile("[,\\s]+")
                    .splitAsStream(text.toLowerCase(Locale.ROOT))
                    .filter(domain -> !domain.isEmpty() && isDomain(domain))
                    .collect(Collectors.toUnmodifiableSet());
            if (domains.isEmpty() && !text.isBlank()) {
                complaints.add(DOMAINS, "The setting 'domains' names no domain.", "Serving nobody.");
            }
            return domains;
        }

        private boolean isDomain(String word) {
            if (!DOMAIN.matcher(word).matches()) {
                complaints.add(
                        DOMAINS,
                        "The setting 'domains' must list domain names, or * for any, not '" + word + "'.",
                        "Leaving that out.");
                return false;
            }
            return true;
        }
    }
}
