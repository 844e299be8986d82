package org.vicino.granularity.polygon.internal;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.text.TextFile;

/**
 * Reads JSON into maps, lists and strings. Keys are in lower case, null values are left out, and an array of numbers is
 * a {@code double[]}, so that a large file fits in memory.
 */
final class JsonTree {
    private static final int MOST_VALUES = 3_000_000;
    private static final int DEEPEST = 64;
    private static final Pattern PLACE = Pattern.compile("at line ([0-9]+) column ([0-9]+)");

    private final TextFile file;
    private final JsonReader in;
    private int values;

    private JsonTree(TextFile file) {
        this.file = file;
        in = new JsonReader(file);
        // For what Python and people write: NaN as a property, comments, single quotes.
        in.setStrictness(Strictness.LENIENT);
    }

    /** All values at the top of the file: one, or one for each line as some programs write them. */
    static List<Object> read(TextFile file) {
        var json = new JsonTree(file);
        var documents = new ArrayList<Object>();
        try {
            while (json.hasDocument()) {
                documents.add(json.value(0));
            }
        } catch (EOFException e) {
            throw json.error("The JSON ends too early. The file may be cut off.");
        } catch (IOException | NumberFormatException e) {
            String advice = file.notes().isEmpty()
                    ? "Look for a missing or extra comma, quote or bracket."
                    : "The file is not UTF-8, which may be the cause: save it as UTF-8.";
            throw json.error("This is not valid JSON. " + advice);
        }
        return documents;
    }

    private boolean hasDocument() throws IOException {
        JsonToken next = in.peek();
        // A text sequence has a record separator before each value, and DOS ends a file with Ctrl-Z.
        while (next == JsonToken.STRING && in.nextString().chars().allMatch(c -> c < ' ')) {
            next = in.peek();
        }
        if (next != JsonToken.BEGIN_OBJECT && next != JsonToken.BEGIN_ARRAY && next != JsonToken.END_DOCUMENT) {
            throw error("This is not GeoJSON, which starts with {, nor KML. Convert it to one of them.");
        }
        return next != JsonToken.END_DOCUMENT;
    }

    private Object value(int depth) throws IOException {
        if (depth > DEEPEST) {
            throw error("The JSON is nested over " + DEEPEST + " levels deep.");
        }
        if (++values > MOST_VALUES) {
            throw MapEncoder.tooLarge();
        }
        return switch (in.peek()) {
            case BEGIN_OBJECT -> object(depth);
            case BEGIN_ARRAY -> array(depth);
            case BOOLEAN -> in.nextBoolean();
            case NULL -> {
                in.nextNull();
                yield Map.of();
            }
            default -> in.nextString();
        };
    }

    private Map<String, Object> object(int depth) throws IOException {
        var members = new LinkedHashMap<String, Object>();
        in.beginObject();
        while (in.hasNext()) {
            String key = in.nextName().strip().toLowerCase(Locale.ROOT);
            Object value = value(depth + 1);
            if (!value.equals(Map.of()) && !value.equals("") && !value.equals("NaN")) {
                members.putIfAbsent(key, value);
            }
        }
        in.endObject();
        return members;
    }

    private Object array(int depth) throws IOException {
        var items = new ArrayList<Object>();
        in.beginArray();
        while (in.hasNext()) {
            boolean number = in.peek() == JsonToken.NUMBER && items.size() < DEEPEST;
            items.add(number ? in.nextDouble() : value(depth + 1));
        }
        in.endArray();
        // A comma after the last item is read as one more, a null.
        if (!items.isEmpty() && items.get(items.size() - 1).equals(Map.of())) {
            items.remove(items.size() - 1);
        }
        if (!items.isEmpty() && items.stream().allMatch(Double.class::isInstance)) {
            return items.stream().mapToDouble(Double.class::cast).toArray();
        }
        return items;
    }

    private VicinoException error(String sentence) {
        Matcher place = PLACE.matcher(in.toString());
        return place.find()
                ? file.error(
                        Long.parseLong(place.group(1)), sentence + " Reading stopped at column " + place.group(2) + ".")
                : file.error(file.line(), sentence);
    }

    /** The member of an object, or an empty object if there is none. */
    static Object member(Object object, String key) {
        return object instanceof Map<?, ?> members && members.get(key) != null ? members.get(key) : Map.of();
    }

    static boolean has(Object object, String key) {
        return object instanceof Map<?, ?> members && members.containsKey(key);
    }

    /** A member that is a string or a number, or else "". */
    static String text(Object object, String key) {
        return member(object, key) instanceof String text ? text.strip() : "";
    }
}
