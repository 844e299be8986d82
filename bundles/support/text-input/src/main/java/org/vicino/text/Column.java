package org.vicino.text;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column that a caller looks for. Headings match whatever their case, accents, spaces and punctuation, and may end
 * in a remark in brackets or in one of the units.
 *
 * @param spellings the accepted headings; if a file has several, the earliest wins, and messages use the first
 * @param units the words that may follow the heading; if there are any, numbers under another remark are refused
 */
public record Column(List<String> spellings, List<String> units, boolean required) {
    public static final Column ID = of(
            "id",
            "user id",
            "user",
            "username",
            "uid",
            "person id",
            "person",
            "vehicle id",
            "vehicle",
            "device id",
            "device",
            "track id",
            "name");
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
                    "location timestamp since 1970",
                    "logging time",
                    "zeit",
                    "uhrzeit",
                    "zeitstempel",
                    "ora",
                    "data ora",
                    "heure",
                    "hora",
                    "date")
            .in("utc", "gmt", "local", "iso", "s", "sec", "seconds", "ms", "millis", "milliseconds", "unix", "epoch");
    public static final Column LATITUDE = degrees(
            of(
                    "lat",
                    "latitude",
                    "gps lat",
                    "gps latitude",
                    "location latitude",
                    "position lat",
                    "latitudine",
                    "latitud",
                    "breitengrad",
                    "breite"),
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
                    "position long",
                    "longitudine",
                    "longitud",
                    "längengrad",
                    "laengengrad",
                    "länge"),
            "e",
            "east",
            "ew");

    /** In metres. It is optional. */
    public static final Column ACCURACY = of(
                    "accuracy",
                    "acc",
                    "horizontal accuracy",
                    "hacc",
                    "gps accuracy",
                    "location horizontal accuracy",
                    "genauigkeit")
            .in("m", "metres", "meters", "metre", "meter")
            .optional();

    public Column {
        spellings = List.copyOf(spellings);
        units = List.copyOf(units);
    }

    /** A required column. */
    public static Column of(String name, String... otherSpellings) {
        return new Column(
                Stream.concat(Stream.of(name), Stream.of(otherSpellings)).toList(), List.of(), true);
    }

    /** This column, which a file may lack. */
    public Column optional() {
        return new Column(spellings, units, false);
    }

    /** This column with more units, each one word in lower case. */
    public Column in(String... more) {
        return new Column(
                spellings, Stream.concat(units.stream(), Stream.of(more)).toList(), required);
    }

    public String name() {
        return spellings.get(0);
    }

    private static Column degrees(Column column, String... direction) {
        return column.in("degrees", "degree", "deg", "decimal", "dec", "dd", "dms", "wgs84", "wgs", "84")
                .in(direction);
    }
}
