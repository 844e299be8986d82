package org.vicino.location.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.location.ReadOptions;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.DateOrder;
import org.vicino.text.InputFile;
import org.vicino.text.SniffedFile;
import org.vicino.text.TimeHints;
import org.vicino.text.Unpacked;

/** Hands a file to the reader of its format, and sums up what came of it. */
final class Tracks {

    private final Path path;
    private final TimeHints hints;
    private final Consumer<TrackPoint> points;
    private final Tally tally = new Tally();
    private final List<String> notes = new ArrayList<>();
    private long count;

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
        Candidates candidates = new Candidates(this::accept, tally);
        try (SniffedFile file = SniffedFile.open(InputFile.of(path), Unpacked.Kind.TRACK)) {
            switch (Format.of(file)) {
                case XML -> new XmlTrack(hints, candidates, tally).read(file.xml());
                case KML -> new KmlTrack(hints, candidates, tally).read(file.xml());
                case NMEA -> new NmeaTrack(this::accept, tally).read(file.lenientText());
                case JSON -> new JsonTrack(hints, candidates, tally).readValues(file.lenientText());
                case JSON_LINES -> new JsonTrack(hints, candidates, tally).readLines(file.lenientText());
                case TABLE -> notes.addAll(CsvTrack.read(file.text(), hints, this::accept, tally));
            }
        }
        candidates.finish();
        if (count == 0) {
            throw VicinoException.invalid((path + " holds no fix. " + String.join(" ", tally.sentences())).strip());
        }
        tally.sentences().forEach(sentence -> notes.add(path + ": " + sentence));

        return notes;
    }

    private void accept(TrackPoint point) {
        count++;
        points.accept(point);
    }
}
