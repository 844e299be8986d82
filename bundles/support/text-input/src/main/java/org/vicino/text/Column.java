package org.vicino.text;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column that a caller looks for, or a key in JSON or XML. The constants are the one table of names that every reader
 * of positions uses. Names match whatever their case, accents, spaces and punctuation, and may end in a remark in
 * brackets or in one of the units.
 * @param name for messages
 *
 * @param spellings the accepted names; if a file has several, the earliest wins
 * @param units the words that may follow the name; if there are any, numbers under another remark are refused
 * @param likely matches further names, in lower case and without punctuation, which come after the spellings
 */
public record Column(
        String name, List<String> spellings, List<String> units, boolean required, Optional<Pattern> likely) {
    /** Whose fix a row is. Many exports also number their rows, under {@code id}. */
    public static final Column ID = of(
                    "user id",
                    "person id",
                    "device id",
                    "vehicle id",
                    "tracker id",
                    "mover id",
                    "user",
                    "username",
                    "uid",
                    "person",
                    "vehicle",
                    "device",
                    "device name",
                    "imei",
                    "id",
                    "track id",
                    "name")
            .named("id");

    public static final Column TIME = of(
                    "time",
                    "timestamp",
                    "datetime",
                    "utc",
                    "gps time",
                    "unix time",
                    "epoch",
                    "tst",
                    "ts",
                    "recorded at",
                    "utc time",
                    "utc datetime",
                    "gps datetime",
                    "local time",
                    "isotst",
                    "fix time",
                    "device time",
                    "location timestamp",
                    "location timestamp since 1970",
                    "logging time",
                    "measured at",
                    "captured at",
                    "when",
                    "zeit",
                    "uhrzeit",
                    "zeitstempel",
                    "ora",
                    "data ora",
                    "heure",
                    "hora",
                    "date",
                    "created at")
            .in("utc", "gmt", "local", "iso", "s", "sec", "seconds", "ms", "millis", "milliseconds", "unix", "epoch");

    public static final Column LATITUDE = degrees(
            of(
                    "lat",
                    "latitude",
                    "gps lat",
                    "gps latitude",
                    "location latitude",
                    "location lat",
                    "position lat",
                    "decimal latitude",
                    "latitudine",
                    "latitud",
                    "breitengrad",
                    "breite",
                    "point y",
                    "y coord",
                    "y"),
            "n",
            "north",
            "ns");

    public static final Column LONGITUDE = degrees(
            of(
                    "lon",
                    "longitude",
                    "lng",
                    "long",
                    "gps lon",
                    "gps longitude",
                    "gps lng",
                    "gps long",
                    "location longitude",
                    "location lon",
                    "location long",
                    "position long",
                    "decimal longitude",
                    "longitudine",
                    "longitud",
                    "längengrad",
                    "laengengrad",
                    "länge",
                    "point x",
                    "x coord",
                    "x"),
            "e",
            "east",
            "ew");

    /** In metres. A fix whose accuracy is overlooked counts as exact, so any name that speaks of one will do. */
    public static final Column ACCURACY = of(
                    "accuracy",
                    "horizontal accuracy",
                    "acc",
                    "hacc",
                    "hor acc",
                    "horiz acc",
                    "horizontal acc",
                    "gps acc",
                    "eph",
                    "epe",
                    "ehpe",
                    "horizontal error",
                    "position error",
                    "uncertainty",
                    "horizontal uncertainty",
                    "genauigkeit",
                    "precisione")
            .in("m", "metres", "meters", "metre", "meter")
            .optional()
            .orLike(
                    "(?!v|.*(vert|speed|bearing|heading|course|alt|elev|time|desired|level|authori|(ft|feet|km|cm|mm)$)).*accur.*");

    public Column {
        spellings = List.copyOf(spellings);
        units = List.copyOf(units);
    }

    /** A required column. */
    public static Column of(String name, String... otherSpellings) {
        return new Column(
                name,
                Stream.concat(Stream.of(name), Stream.of(otherSpellings)).toList(),
                List.of(),
                true,
                Optional.empty());
    }

    /** This column, which a file may lack. */
    public Column optional() {
        return new Column(name, spellings, units, false, likely);
    }

    /** This column with more units, each one word in lower case. */
    public Column in(String... more) {
        return new Column(
                name, spellings, Stream.concat(units.stream(), Stream.of(more)).toList(), required, likely);
    }

    /** How well a key names this column, 0 being best. Outside a table, x and y could be anything, and name nothing. */
    public OptionalInt rank(String key) {
        Heading heading = Heading.of(0, key);
        return heading.key().length() < 2 || !units.containsAll(heading.remark())
                ? OptionalInt.empty()
                : IntStream.rangeClosed(0, spellings.size())
                        .filter(i -> i < spellings.size()
                                ? heading.spells(Heading.key(spellings.get(i)), units)
                                : isLike(heading))
                        .findFirst();
    }

    boolean isLike(Heading heading) {
        return likely.filter(names -> names.matcher(heading.key()).matches()).isPresent();
    }

    private Column named(String other) {
        return new Column(other, spellings, units, required, likely);
    }

    private Column orLike(String names) {
        return new Column(name, spellings, units, required, Optional.of(Pattern.compile(names)));
    }

    private static Column degrees(Column column, String... direction) {
        return column.in("degrees", "degree", "deg", "decimal", "dec", "dd", "dms", "wgs84", "wgs", "84")
                .in(direction);
    }
}
