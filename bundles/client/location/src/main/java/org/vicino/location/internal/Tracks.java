package org.vicino.location.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.ReadOptions;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.DateOrder;
import org.vicino.text.TimeHints;

/** Hands a file to the reader of its format, and sums up what came of it. */
final class Tracks {
    private static final Position NULL_ISLAND = new Position(0, 0);

    private final Path path;
    private final TimeHints hints;
    private final Consumer<TrackPoint> points;
    private final Tally tally = new Tally();
    private final List<String> notes = new ArrayList<>();
    private long count;
    private long zeros;

    private Tracks(Path path, ReadOptions options, Consumer<TrackPoint> points) {
        this.path = path;
        this.points = points;
        hints = hints(options);
    }

    static TimeHints hints(ReadOptions options) {
        return new TimeHints(
                options.zone().orElse(null),
                options.dayFirst()
                        .map(first -> first ? DateOrder.DMY : DateOrder.MDY)
                        .orElse(null),
                "--time-zone",
                "--date-order");
    }

    /** Streams the points, and returns the notes. */
    static List<String> read(Path path, ReadOptions options, Consumer<TrackPoint> points) {
        return new Tracks(path, options, points).read();
    }

    private List<String> read() {
        try (TrackFile file = TrackFile.open(path)) {
            switch (file.format()) {
                case XML -> readXml(file);
                case NMEA -> new NmeaTrack(this::accept, tally).read(file.lenientText());
                case JSON -> new JsonTrack(hints, this::accept, tally).readValues(file.lenientText());
                case JSON_LINES -> new JsonTrack(hints, this::accept, tally).readLines(file.lenientText());
                case TABLE -> notes.addAll(CsvTrack.read(file.text(), hints, this::accept, tally));
            }
        }
        if (count == 0) {
            throw VicinoException.invalid((path + " holds no fix. " + String.join(" ", tally.sentences())).strip());
        }
        tally.sentences().forEach(sentence -> notes.add(path + ": " + sentence));
        if (zeros > 0) {
            notes.add(path + ": Kept " + zeros + " of " + count
                    + " points at exactly 0,0, which some loggers write when they have no fix.");
        }
        return notes;
    }

    /** Routes come before tracks in a file and may be as long, so they are read in a second pass instead of held. */
    private void readXml(TrackFile file) {
        Optional<GpxTrack.Kind> other = new GpxTrack(GpxTrack.Kind.TRACK, hints, this::accept, tally).read(file.xml());
        if (other.isEmpty()) {
            return;
        }
        if (!Files.isRegularFile(path)) {
            throw VicinoException.invalid(
                    path + " has no track, and a route or waypoints cannot be read from a pipe. Save it as a file.");
        }
        notes.add(path + ": There is no track, so each " + other.get().noun() + " was read instead.");
        try (TrackFile again = TrackFile.open(path)) {
            new GpxTrack(other.get(), hints, this::accept, tally).read(again.xml());
        }
    }

    private void accept(TrackPoint point) {
        count++;
        zeros += point.position().equals(NULL_ISLAND) ? 1 : 0;
        points.accept(point);
    }
}
