package org.vicino.location.internal;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.TextFile;
import org.vicino.text.TimeHints;

/** Walks through JSON, however deep an export has wrapped its positions, and holds one {@link JsonEntry} at a time. */
final class JsonTrack {
    /** What these objects hold describes the one that they are in. */
    private static final Pattern PART = Pattern.compile(
            "geometry|properties|coordinateproperties|attributes|coords?|coordinates?|location|position|point|latlng|gps|duration|visit|placevisit|topcandidate|placelocation|activity|activitysegment");

    private static final Set<String> LEGS = Set.of("activity", "activitysegment");
    private static final Pattern END = Pattern.compile("(start|end)(location)?");

    /** Gson tells its line only in words. */
    private static final Pattern LINE = Pattern.compile(" at line (\\d+) ");

    /** A comma before the end of an object or of the line. */
    private static final Pattern LAST_COMMA = Pattern.compile(",(?=\\s*+(?:\\}|\\z))");

    private final Fields fields;
    private final Candidates candidates;
    private final Remarks remarks;

    JsonTrack(TimeHints hints, Candidates candidates, Remarks remarks) {
        this.fields = new Fields(hints, candidates, remarks);
        this.candidates = candidates;
        this.remarks = remarks;
    }

    /** For a live source, where each line stands for itself. */
    static Consumer<String> live(TimeHints hints, Consumer<TrackPoint> points, Remarks remarks) {
        JsonTrack json = new JsonTrack(hints, new Candidates(points, remarks), remarks);
        return line -> {
            json.readLine(line, 0);
            json.candidates.finish();
        };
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
            remarks.add(XmlTrack.CUT_OFF, line(json));
        }
    }

    void readLines(TextFile text) {
        long number = text.line();
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            readLine(line, number++);
        }
    }

    /** What comes before the object is ignored. In a {@code .rec} file, that is the topic and a time of arrival. */
    private void readLine(String line, long number) {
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
        items(json, new JsonEntry(fields, remarks, line), "", line);
    }

    /** Gson limits the nesting, so the recursion is bounded. */
    private void items(JsonReader json, JsonEntry owner, String name, LongSupplier line) throws IOException {
        while (json.hasNext()) {
            switch (json.peek()) {
                case BEGIN_ARRAY -> {
                    json.beginArray();
                    items(json, owner, name, line);
                    json.endArray();
                }
                case BEGIN_OBJECT -> entry(json, owner, true, line);
                default -> owner.addItem(name, scalar(json));
            }
        }
    }

    private void entry(JsonReader json, JsonEntry owner, boolean listed, LongSupplier line) throws IOException {
        long before = candidates.seen();
        JsonEntry entry = new JsonEntry(fields, remarks, line);
        members(json, entry, "", line);
        if (!listed) {
            entry.pool(owner);
        }
        // One that holds other positions sums them up.
        entry.finish(owner, listed && (entry.isFeature() || entry.isMessage() || candidates.seen() == before));
    }

    private void members(JsonReader json, JsonEntry entry, String part, LongSupplier line) throws IOException {
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName().toLowerCase(Locale.ROOT);
            JsonToken token = json.peek();
            JsonEntry described = LEGS.contains(part) && END.matcher(name).matches() ? entry.end(name) : entry;
            if (token != JsonToken.BEGIN_OBJECT && token != JsonToken.BEGIN_ARRAY) {
                described.put(described.equals(entry) ? name : "point", scalar(json));
            } else if (entry.isMessage()) {
                json.skipValue();
            } else if (token == JsonToken.BEGIN_ARRAY && name.equals("coordinates")) {
                coordinates(json, entry);
            } else if (token == JsonToken.BEGIN_ARRAY) {
                json.beginArray();
                items(json, entry, name, line);
                json.endArray();
            } else if (!described.equals(entry) || PART.matcher(name).matches()) {
                members(json, described, name, line);
            } else {
                entry(json, entry, false, line);
            }
        }
        json.endObject();
    }

    private void coordinates(JsonReader json, JsonEntry entry) throws IOException {
        List<String> numbers = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            switch (json.peek()) {
                case BEGIN_ARRAY -> coordinates(json, entry);
                case BEGIN_OBJECT -> entry(json, entry, true, () -> line(json));
                default -> numbers.add(scalar(json));
            }
        }
        json.endArray();
        if (numbers.size() > 1) {
            entry.addCorner(numbers);
        }
    }

    private static String scalar(JsonReader json) throws IOException {
        return switch (json.peek()) {
            case BOOLEAN -> String.valueOf(json.nextBoolean());
            case NULL -> {
                json.nextNull();
                yield "";
            }
            default -> json.nextString().strip();
        };
    }
}
