package org.vicino.cli;

import java.time.ZoneId;
import java.util.Optional;
import org.vicino.api.location.ReadOptions;
import picocli.CommandLine.Option;

/** The options that settle ambiguous times in a file. */
public final class TimeOptions {
    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of times that name none, such as Europe/Rome.")
    private Optional<ZoneId> zone = Optional.empty();

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read dates such as 01/02/2026.")
    private Optional<Order> order = Optional.empty();

    private enum Order {
        DMY,
        MDY
    }

    public Optional<ZoneId> zone() {
        return zone;
    }

    public Optional<Boolean> dayFirst() {
        return order.map(given -> given == Order.DMY);
    }

    ReadOptions readOptions() {
        ReadOptions options = zone.map(ReadOptions.NONE::withZone).orElse(ReadOptions.NONE);
        return dayFirst().map(options::withDayFirst).orElse(options);
    }
}
