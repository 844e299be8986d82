package org.vicino.location.internal;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.Column;
import org.vicino.text.NoFixRule;
import org.vicino.text.Row;
import org.vicino.text.Table;
import org.vicino.text.TextFile;
import org.vicino.text.TimeHints;

/** Reads a table of positions. A row without one is skipped; a cell that is wrong or ambiguous stops the reading. */
final class CsvTrack {
    private static final Column TIME = Column.TIME.optional();

    /** Nothing was logged before GPS began, so an earlier time counts from the start of the recording. */
    private static final Instant EARLIEST = Instant.parse("1980-01-06T00:00:00Z");

    private CsvTrack() {}

    /** Streams the points, and returns the table's notes. */
    static List<String> read(TextFile text, TimeHints hints, Consumer<TrackPoint> points, Remarks remarks) {
        try (Table table = open(text, hints)) {
            if (!table.has(TIME)) {
                remarks.add("No column is named \"time\" or the like, so the points have no times", text.line() - 1);
            }
            for (Row row : table) {
                Optional<String> skipped = NoFixRule.why(row);
                if (skipped.isPresent()) {
                    remarks.add(skipped.get(), row.line());
                } else {
                    points.accept(
                            new TrackPoint(row.position(), time(row, remarks), row.optionalNumber(Column.ACCURACY)));
                }
            }
            return table.notes();
        }
    }

    private static Table open(TextFile text, TimeHints hints) {
        try {
            return Table.open(text, hints, NoFixRule.with(TIME, Column.ACCURACY));
        } catch (VicinoException e) {
            throw new VicinoException(
                    e.kind(),
                    e.getMessage() + " No fix was found, as it is not GPX, KML, TCX, NMEA or JSON either.",
                    e);
        }
    }

    private static Optional<Instant> time(Row row, Remarks remarks) {
        if (!row.hasValue(TIME)) {
            return Optional.empty();
        }
        Instant time = row.time(TIME);
        if (time.isBefore(EARLIEST)) {
            remarks.add("Left out a time before 1980, which is probably the time since the start", row.line());
            return Optional.empty();
        }
        return Optional.of(time);
    }
}
