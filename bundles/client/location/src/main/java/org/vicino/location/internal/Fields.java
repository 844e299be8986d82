package org.vicino.location.internal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.TimeHints;
import org.vicino.text.Values;

/**
 * Makes a point of the named values of a GPX element or a JSON object. These are written by programs, so a bad value
 * is damage to one point and not a doubt about the file: the point or its time is left out, with a remark.
 */
final class Fields {
    /** The names under which a time may stand, best first. */
    static final List<String> TIMES = List.of("tst", "time", "isotst", "timestamp");

    private static final Pattern SECONDS = Pattern.compile("\\d{1,10}");
    private static final Pattern ZONELESS = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ][\\d:.,]++");
    private static final Pattern METRES = Pattern.compile("-?\\d++([.,]\\d*+)?([eE][+-]?\\d{1,3})?");

    private final TimeHints hints;
    private final Remarks remarks;

    Fields(TimeHints hints, Remarks remarks) {
        this.hints = hints;
        this.remarks = remarks;
    }

    /** Reads {@code lat}, {@code lon}, {@code acc} and one of {@link #TIMES}. The line is asked for only if needed. */
    Optional<TrackPoint> point(Map<String, String> values, LongSupplier line) {
        String latitude = values.getOrDefault("lat", "");
        String longitude = values.getOrDefault("lon", "");
        if (latitude.isBlank() || longitude.isBlank()) {
            remarks.add("Skipped a point without coordinates", line.getAsLong());
            return Optional.empty();
        }
        try {
            Position position = Values.position(latitude, longitude);
            return Optional.of(
                    new TrackPoint(position, time(values, line), accuracy(values.getOrDefault("acc", ""), line)));
        } catch (VicinoException e) {
            remarks.add("Skipped a point with bad coordinates", line.getAsLong(), cause(e));
            return Optional.empty();
        }
    }

    private Optional<Instant> time(Map<String, String> values, LongSupplier line) {
        for (String name : TIMES) {
            String text = values.getOrDefault(name, "");
            if (text.isBlank()) {
                continue;
            }
            if (name.equals("tst") && SECONDS.matcher(text).matches()) {
                return Optional.of(Instant.ofEpochSecond(Long.parseLong(text)));
            }
            if (hints.zone() == null && ZONELESS.matcher(text).matches()) {
                remarks.add(
                        "Read a time without a zone as UTC, which the format prescribes",
                        line.getAsLong(),
                        "If it is local time, give --time-zone.");
                text += "Z";
            }
            try {
                return Optional.of(Values.time(text, hints));
            } catch (VicinoException e) {
                remarks.add("Left out a time that cannot be read", line.getAsLong(), cause(e));
            }
        }
        return Optional.empty();
    }

    private OptionalDouble accuracy(String text, LongSupplier line) {
        if (METRES.matcher(text).matches()) {
            return OptionalDouble.of(Double.parseDouble(text.replace(',', '.')));
        }
        if (!text.isBlank()) {
            remarks.add(
                    "Left out an accuracy that is no number of metres",
                    line.getAsLong(),
                    "It is " + Values.quote(text) + ".");
        }
        return OptionalDouble.empty();
    }

    /** There are no rows here. */
    private static String cause(VicinoException e) {
        return e.getMessage().replace(", or delete the row", "");
    }
}
