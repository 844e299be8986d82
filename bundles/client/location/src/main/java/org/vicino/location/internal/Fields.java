package org.vicino.location.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.Column;
import org.vicino.text.NoFixRule;
import org.vicino.text.TimeHints;
import org.vicino.text.Values;

/**
 * Makes points of the named values of XML elements and JSON objects. These are written by programs, so a bad value is
 * damage to one point and not a doubt about the file: the point or its time is left out, with a remark.
 */
final class Fields {
    private static final List<Column> COLUMNS = List.of(NoFixRule.with(Column.TIME, Column.ACCURACY));
    private static final int MOST_NAMES = 10_000;
    private static final Pattern SECONDS = Pattern.compile("\\d{1,10}");
    private static final Pattern ZONELESS = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ][\\d:.,]++");
    private static final Pattern METRES = Pattern.compile("(-?\\d++(?:[.,]\\d*+)?(?:[eE][+-]?\\d{1,3})?) ?m?");

    private final TimeHints hints;
    private final Candidates candidates;
    private final Remarks remarks;
    private final Map<String, Optional<Meaning>> meanings = new HashMap<>();

    private record Meaning(Column column, int rank) {}

    private record Value(String name, Meaning meaning, String text) {}

    Fields(TimeHints hints, Candidates candidates, Remarks remarks) {
        this.hints = hints;
        this.candidates = candidates;
        this.remarks = remarks;
    }

    /** Whether the table of names gives this one to that column. */
    boolean means(String name, Column column) {
        return meaning(name)
                .filter(found -> found.column().name().equals(column.name()))
                .isPresent();
    }

    private Optional<Meaning> meaning(String name) {
        if (meanings.size() > MOST_NAMES) {
            meanings.clear();
        }
        return meanings.computeIfAbsent(
                name,
                key -> COLUMNS.stream()
                        .flatMap(column -> column.rank(key).stream().mapToObj(rank -> new Meaning(column, rank)))
                        .findFirst());
    }

    /**
     * Adds a line's corners. One with times is a track, and one without is a route.
     *
     * @param lists values by name, of which those count that have one for each corner
     */
    void addLine(List<double[]> corners, Map<String, List<String>> lists, LongSupplier line) {
        Map<String, List<String>> fitting = new HashMap<>(lists);
        fitting.values().removeIf(values -> values.size() != corners.size());
        boolean timed = fitting.keySet().stream().anyMatch(name -> means(name, Column.TIME));
        lists.forEach((name, values) -> {
            if (!fitting.containsKey(name) && (means(name, Column.ACCURACY) || (means(name, Column.TIME) && !timed))) {
                remarks.add(
                        "Left out a line's times or accuracies, which are not as many as its points", line.getAsLong());
            }
        });
        for (int i = 0; i < corners.size(); i++) {
            Point point = new Point().at(corners.get(i));
            for (Map.Entry<String, List<String>> list : fitting.entrySet()) {
                point.put(list.getKey(), list.getValue().get(i));
            }
            point.addAs(timed ? Candidates.Kind.TRACK : Candidates.Kind.ROUTE, line);
        }
    }

    /** The values that may describe one point. Of those with one meaning the best name wins, and then the first. */
    final class Point {
        private final List<Value> values = new ArrayList<>(4);

        Point put(String name, String text) {
            meaning(name).filter(any -> !text.isBlank()).ifPresent(meaning -> {
                int at = 0;
                while (at < values.size() && values.get(at).meaning().rank() <= meaning.rank()) {
                    at++;
                }
                values.add(at, new Value(name, meaning, text.strip()));
            });
            return this;
        }

        /** @param corner a longitude and a latitude */
        Point at(double[] corner) {
            return put("lon", String.valueOf(corner[0])).put("lat", String.valueOf(corner[1]));
        }

        /** A copy with a time. */
        Point when(String time) {
            Point copy = new Point().put("time", time);
            copy.values.addAll(values);
            return copy;
        }

        String get(Column column) {
            for (Value value : values) {
                if (value.meaning().column().name().equals(column.name())) {
                    return value.text();
                }
            }
            return "";
        }

        boolean has(Column column) {
            return !get(column).isEmpty();
        }

        /** The line is asked for only if it is needed. */
        void addAs(Candidates.Kind kind, LongSupplier line) {
            Optional<String> skipped = NoFixRule.why(this::get);
            if (skipped.isPresent()) {
                remarks.add(skipped.get(), line.getAsLong());
                return;
            }
            Position position;
            try {
                position = Values.position(get(Column.LATITUDE), get(Column.LONGITUDE));
            } catch (VicinoException e) {
                remarks.add("Skipped a point with bad coordinates", line.getAsLong(), e.getMessage());
                return;
            }
            if (NoFixRule.isAtZero(position)) {
                remarks.add(NoFixRule.AT_ZERO, line.getAsLong());
            } else {
                candidates.add(kind, new TrackPoint(position, time(line), accuracy(get(Column.ACCURACY), line)), line);
            }
        }

        Optional<Instant> time(LongSupplier line) {
            for (Value value : values) {
                if (!value.meaning().column().name().equals(Column.TIME.name())) {
                    continue;
                }
                String text = value.text();
                if (value.name().equals("tst") && SECONDS.matcher(text).matches()) {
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
                    remarks.add("Left out a time that cannot be read", line.getAsLong(), e.getMessage());
                }
            }
            return Optional.empty();
        }
    }

    private OptionalDouble accuracy(String text, LongSupplier line) {
        Matcher metres = METRES.matcher(text);
        if (metres.matches()) {
            return OptionalDouble.of(Double.parseDouble(metres.group(1).replace(',', '.')));
        }
        if (!text.isBlank()) {
            remarks.add(
                    "Left out an accuracy that is no number of metres",
                    line.getAsLong(),
                    "It is " + Values.quote(text) + ".");
        }
        return OptionalDouble.empty();
    }
}
