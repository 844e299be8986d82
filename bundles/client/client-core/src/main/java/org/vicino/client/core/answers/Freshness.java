package org.vicino.client.core.answers;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.client.Doubt;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.Notes;
import org.vicino.client.core.modes.Report;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.SavedTable;

/** Refuses updates that are replayed or old. It trusts what the sender sealed and this machine's clock, not the server. */
final class Freshness {
    /** By then an update is refused for its age, whatever the length of its intervals. */
    private static final Duration MEMORY = Interval.LONGEST.multipliedBy(4);

    private static final Comparator<List<Long>> ORDER =
            Comparator.<List<Long>, Long>comparing(row -> row.get(0)).thenComparing(row -> row.get(1));

    private final Clock clock;

    /** For each buddy, the generation and interval of the last update that was opened. */
    private final SavedTable opened;

    Freshness(Notes notes, Clock clock) {
        this.clock = clock;
        this.opened = new SavedTable(notes, "opened");
    }

    /** One that says "absent" is noted too: or else the server could undo a pause with the update before it. */
    Outcome<Report> admit(Address buddy, HeldKeys keys, Report report) {
        Duration age = Duration.between(report.sentAt(), clock.instant());
        if (age.compareTo(keys.length().multipliedBy(2).plus(ServerClock.BOUND)) > 0) {
            return Outcome.unknown(
                    Doubt.Reason.BAD_UPDATE, "Their update is too old: it was sent at " + report.sentAt() + ".");
        }
        if (age.plus(ServerClock.BOUND).isNegative()) {
            return Outcome.unknown(
                    Doubt.Reason.BAD_UPDATE, "Their update is dated in the future: " + report.sentAt() + ".");
        }
        List<Long> mark = List.of(keys.generation(), keys.interval().getEpochSecond());
        List<Long> latest =
                opened.rows.merge(buddy.text(), mark, (old, next) -> Collections.max(List.of(old, next), ORDER));
        return latest.equals(mark) ? Outcome.of(report) : Outcome.outOfDate();
    }

    /** For a buddy with new keys, whose generations start again. */
    void forget(Address buddy) {
        opened.rows.remove(buddy.text());
    }

    void save() {
        long oldest = clock.instant().minus(MEMORY).getEpochSecond();
        opened.rows.values().removeIf(mark -> mark.get(1) < oldest);
        opened.save();
    }
}
