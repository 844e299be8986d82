package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vicino.api.location.ReadOptions;
import org.vicino.api.location.TrackPoint;

/** What came of reading a file. */
record Reading(List<TrackPoint> points, List<String> notes) {
    static Reading of(Path file, ReadOptions options) {
        Reading reading = new Reading(new ArrayList<>(), new ArrayList<>());
        new LocationReaders().read(file, options, reading.points::add, reading.notes::add);
        return reading;
    }

    /** The file's name says nothing about its format. */
    static Reading of(Path folder, byte[] content) {
        return of(write(folder, content), ReadOptions.NONE);
    }

    static Reading of(Path folder, String content) {
        return of(folder, content.getBytes(UTF_8));
    }

    static Path write(Path folder, byte[] content) {
        try {
            return Files.write(folder.resolve("track"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each point as time, latitude, longitude and accuracy. */
    List<String> rows() {
        return points.stream()
                .map(point -> point.time().map(Instant::toString).orElse("") + ","
                        + point.position().latitude() + ","
                        + point.position().longitude() + ","
                        + (point.accuracy().isPresent() ? point.accuracy().getAsDouble() : ""))
                .toList();
    }

    String said() {
        return String.join("\n", notes);
    }
}
