package org.vicino.location.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.Column;
import org.vicino.text.Values;

/** Reads a position whose numbers have names, in any order, as in "Lat: 45.46, Lon: 9.19, Accuracy: 30 m". */
final class Labelled {
    private static final Pattern LABEL = Pattern.compile("[\\p{L}_]{3,}+(?: [\\p{L}_]{3,}+)*+");
    private static final Pattern EDGES =
            Pattern.compile("^(?:[\\s:=\"'>]|\\.(?!\\d)|\\(.{0,3}\\))++|[\\s,;\\&/|\\{\\}()<]++$");
    private static final Pattern LENGTH = Pattern.compile("±? ?(\\d++(?:[.,]\\d++)?) ?(M|KM|FT)?\"?");

    private Labelled() {}

    /** Reads text that is in upper case, if it names a latitude and a longitude. */
    static Optional<TrackPoint> read(String text) {
        Map<Column, String> values = new HashMap<>();
        String source = text.replaceAll("(?<=\\d) ?MET(ER|RE)S?", "M");
        List<MatchResult> labels = LABEL.matcher(source).results().toList();
        for (int i = 0; i < labels.size(); i++) {
            String value = source.substring(
                    labels.get(i).end(),
                    i + 1 < labels.size() ? labels.get(i + 1).start() : source.length());
            String label = labels.get(i).group();
            for (Column column : List.of(Column.LATITUDE, Column.LONGITUDE, Column.ACCURACY)) {
                boolean named = column.rank(column.required() ? label.replaceFirst(".* ", "") : label)
                        .isPresent();
                if (named
                        && value.matches(".*\\d.*")
                        && values.put(column, trimmed(value)) != null
                        && column.required()) {
                    throw VicinoException.invalid(
                            "It names more than one " + column.spellings().get(1) + ".");
                }
            }
        }
        if (!values.containsKey(Column.LATITUDE) || !values.containsKey(Column.LONGITUDE)) {
            return Optional.empty();
        }
        return Optional.of(new TrackPoint(
                new Position(degrees(values.get(Column.LATITUDE), "NS"), degrees(values.get(Column.LONGITUDE), "EW")),
                Optional.empty(),
                metres(values.getOrDefault(Column.ACCURACY, "0"))));
    }

    /** In JSON, quotation marks stand round a value and before the next name. Those after minutes mean seconds. */
    private static String trimmed(String value) {
        String bare = EDGES.matcher(value.replaceFirst("[,;] ?[\"']$", "")).replaceAll("");
        return bare.contains("°") ? bare : bare.replaceFirst("[\"']$", "");
    }

    private static double degrees(String text, String hemispheres) {
        return Angle.parse(text)
                .filter(angle -> hemispheres.contains(angle.letter()))
                .orElseThrow(() -> VicinoException.invalid(
                        Values.quote(text) + " is no " + (hemispheres.equals("NS") ? "latitude." : "longitude.")))
                .value();
    }

    private static OptionalDouble metres(String text) {
        Matcher length = LENGTH.matcher(text);
        if (!length.matches()) {
            throw VicinoException.invalid("Its accuracy is no number of metres.");
        }
        return OptionalDouble.of(Double.parseDouble(length.group(1).replace(',', '.'))
                * Map.of("KM", 1000.0, "FT", 0.3048).getOrDefault(String.valueOf(length.group(2)), 1.0));
    }
}
