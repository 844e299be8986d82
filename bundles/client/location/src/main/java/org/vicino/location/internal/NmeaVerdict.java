package org.vicino.location.internal;

import java.util.Optional;

/** Whether the receiver calls its current epoch void. An RMC sentence has the last word, and a valid one most of all. */
final class NmeaVerdict {
    private Optional<NmeaReport> deciding = Optional.empty();

    void accept(NmeaReport report) {
        boolean outweighed = deciding.filter(
                        earlier -> earlier.time().equals(report.time()) && weight(earlier) > weight(report))
                .isPresent();
        if (report.type().locates() && !outweighed) {
            deciding = Optional.of(report);
        }
    }

    boolean isVoid() {
        return deciding.filter(NmeaReport::isVoid).isPresent();
    }

    private static int weight(NmeaReport report) {
        if (report.type() == NmeaType.RMC) {
            return report.isVoid() ? 2 : 3;
        }
        return report.isVoid() ? 1 : 0;
    }
}
