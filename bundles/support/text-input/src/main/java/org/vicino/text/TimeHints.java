package org.vicino.text;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about times that do not explain themselves. Nothing is taken from this machine's settings.
 *
 * @param zone for times that have none, under a heading that names none
 * @param zoneOption how the user gives the zone, such as {@code --time-zone}, for messages
 * @param orderOption how the user gives the order, such as {@code --date-order}; messages follow it with dmy or mdy
 */
public record TimeHints(
        @Nullable ZoneId zone,
        @Nullable DateOrder order,
        @Nullable String zoneOption,
        @Nullable String orderOption) {
    /** No hints, and no way to give any. */
    public static final TimeHints NONE = new TimeHints(null, null, null, null);

    String orGiveZone() {
        return zoneOption == null
                ? "."
                : ", or give the zone, as in " + zoneOption + " Europe/Rome or " + zoneOption + " UTC.";
    }

    String orGiveOrder() {
        return orderOption == null ? "." : ", or give " + orderOption + " dmy or " + orderOption + " mdy.";
    }
}
