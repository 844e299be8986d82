package org.vicino.location.internal;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.TextFile;
import org.vicino.text.TimeHints;
import org.vicino.text.Values;

/**
 * Finds OwnTracks locations in JSON, however deep an export has wrapped them, and holds one at a time. It also reads
 * the Recorder's GeoJSON points and gpsd's reports, which differ only in names.
 */
final class JsonTrack {
    private static final Set<String> MEMBERS = Set.of(
            "_type",
            "lat",
            "lon",
            "acc",
            "rad",
            "tst",
            "time",
            "isotst",
            "timestamp",
            "class",
            "mode",
            "eph",
            "epx",
            "epy");

    /** Gson tells its line only in words. */
    private static final Pattern LINE = Pattern.compile(" at line (\\d+) ");

    /** A comma before the end of an object or of the line. */
    private static final Pattern LAST_COMMA = Pattern.compile(",(?=\\s*+(?:}|\\z))");

    private final Fields fields;
    private final Consumer<TrackPoint> points;
    private final Remarks remarks;

    JsonTrack(TimeHints hints, Consumer<TrackPoint> points, Remarks remarks) {
        this.fields = new Fields(hints, remarks);
        this.points = points;
        this.remarks = remarks;
    }

    static boolean isWholeObject(String line) {
        try {
            JsonReader json = new JsonReader(new StringReader(mended(line)));
            json.skipValue();
            return line.strip().startsWith("{") && json.peek() == JsonToken.END_DOCUMENT;
        } catch (IOException malformed) {
            return false;
        }
    }

    void readValues(TextFile text) {
        JsonText watched = new JsonText(text);
        JsonReader json = parser(watched);
        try {
            values(json, () -> line(json));
        } catch (IOException e) {
            if (!watched.ended()) {
                throw text.error(
                        line(json),
                        "The JSON is damaged here. Look for a missing or extra comma, quotation mark or bracket.");
            }
            remarks.add("The file is cut off, and was read up to its last whole point", line(json));
        }
    }

    void readLines(TextFile text) {
        long number = text.line();
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            readLine(line, number++);
        }
    }

    /** What comes before the object is ignored. In a {@code .rec} file, that is the topic and a time of arrival. */
    void readLine(String line, long number) {
        int start = line.indexOf('{');
        if (start >= 0) {
            try {
                values(parser(new StringReader(mended(line.substring(start)))), () -> number);
            } catch (IOException damaged) {
                remarks.add("Skipped a line whose JSON is damaged or cut off", number);
            }
        } else if (!line.isBlank()) {
            remarks.add("Skipped a line that holds no JSON object", number);
        }
    }

    /** Lines cut out of an array end in commas, and a crash leaves zeros. */
    private static String mended(String line) {
        return LAST_COMMA.matcher(line.replace('\0', ' ')).replaceAll(" ");
    }

    private static JsonReader parser(Reader text) {
        JsonReader json = new JsonReader(text);
        // Allows several values in a row, and comments.
        json.setStrictness(Strictness.LENIENT);
        return json;
    }

    private static long line(JsonReader json) {
        Matcher line = LINE.matcher(json.toString());
        return line.find() ? Long.parseLong(line.group(1)) : 1;
    }

    private void values(JsonReader json, LongSupplier line) throws IOException {
        while (json.hasNext()) {
            value(json, line);
        }
    }

    /** Gson limits the nesting, so the recursion is bounded. */
    private void value(JsonReader json, LongSupplier line) throws IOException {
        switch (json.peek()) {
            case BEGIN_ARRAY -> {
                json.beginArray();
                values(json, line);
                json.endArray();
            }
            case BEGIN_OBJECT -> {
                Map<String, String> values = new HashMap<>();
                members(json, values, line);
                object(values, line);
            }
            default -> json.skipValue();
        }
    }

    private void members(JsonReader json, Map<String, String> values, LongSupplier line) throws IOException {
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName().toLowerCase(Locale.ROOT);
            JsonToken token = json.peek();
            if ((token == JsonToken.STRING || token == JsonToken.NUMBER) && MEMBERS.contains(name)) {
                values.put(name, json.nextString().strip());
            } else if (token == JsonToken.BEGIN_OBJECT && (name.equals("geometry") || name.equals("properties"))) {
                members(json, values, line);
            } else if (token == JsonToken.BEGIN_ARRAY && name.equals("coordinates")) {
                coordinates(json, values);
            } else if (values.containsKey("_type") || values.containsKey("class")) {
                json.skipValue();
            } else {
                value(json, line);
            }
        }
        json.endObject();
    }

    private static void coordinates(JsonReader json, Map<String, String> values) throws IOException {
        json.beginArray();
        for (int i = 0; json.hasNext(); i++) {
            if (i < 2 && json.peek() == JsonToken.NUMBER) {
                values.put(i == 0 ? "lon" : "lat", json.nextString());
            } else {
                json.skipValue();
            }
        }
        json.endArray();
    }

    private void object(Map<String, String> values, LongSupplier line) {
        String type = values.get("_type");
        if (type != null && !type.equalsIgnoreCase("location")) {
            remarks.add("Skipped an OwnTracks message of the type " + Values.quote(type), line.getAsLong());
        } else if (type != null) {
            fields.point(values, line).ifPresent(points);
        } else if (values.containsKey("class")) {
            gpsdReport(values, line);
        } else if (values.containsKey("lat") || values.containsKey("lon")) {
            // An export of chosen fields has no types. What has a radius is a region, and what has no time a place.
            if (values.containsKey("rad") || Fields.TIMES.stream().noneMatch(values::containsKey)) {
                remarks.add("Skipped coordinates that are no OwnTracks location", line.getAsLong());
            } else {
                fields.point(values, line).ifPresent(points);
            }
        }
    }

    /** Modes 2 and 3 are fixes. The error is in metres: as a radius, or from older versions along each axis. */
    private void gpsdReport(Map<String, String> values, LongSupplier line) {
        if (!"TPV".equals(values.get("class"))) {
            return;
        }
        if (values.getOrDefault("mode", "").matches("[23]")) {
            values.put("acc", values.getOrDefault("eph", axes(values)));
            fields.point(values, line).ifPresent(points);
        } else {
            remarks.add("Skipped a report in which the receiver has no fix", line.getAsLong());
        }
    }

    private static String axes(Map<String, String> values) {
        return Stream.of("epx", "epy")
                .map(axis -> values.getOrDefault(axis, ""))
                .filter(metres -> metres.matches("\\d+(\\.\\d+)?"))
                .max(Comparator.comparingDouble(Double::parseDouble))
                .orElse("");
    }
}
