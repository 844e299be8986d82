package org.vicino.api.location;

import java.time.ZoneId;
import java.util.Optional;

/** What the user says about times that do not explain themselves. Nothing is taken from the machine's settings. */
public final class ReadOptions {
    public static final ReadOptions NONE = new ReadOptions(Optional.empty(), Optional.empty());

    private final Optional<ZoneId> zone;
    private final Optional<Boolean> dayFirst;

    private ReadOptions(Optional<ZoneId> zone, Optional<Boolean> dayFirst) {
        this.zone = zone;
        this.dayFirst = dayFirst;
    }

    /** Sets the zone of times that name none. Messages call this {@code --time-zone}. */
    public ReadOptions withZone(ZoneId zone) {
        return new ReadOptions(Optional.of(zone), dayFirst);
    }

    /** Says whether 01/02/2024 is 1 February. Messages call this {@code --date-order dmy} or {@code mdy}. */
    public ReadOptions withDayFirst(boolean dayFirst) {
        return new ReadOptions(zone, Optional.of(dayFirst));
    }

    public Optional<ZoneId> zone() {
        return zone;
    }

    public Optional<Boolean> dayFirst() {
        return dayFirst;
    }
}
