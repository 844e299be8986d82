package org.vicino.app.files;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.Strictness;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import org.vicino.api.Address;

/** Records as JSON. An address is its text, a time is milliseconds since 1970, and what is absent is left out. */
public final class RecordJson {
    private static final Gson GSON = new GsonBuilder()
            .setStrictness(Strictness.STRICT)
            .disableHtmlEscaping()
            .registerTypeAdapter(
                    Address.class, (JsonSerializer<Address>) (address, type, all) -> new JsonPrimitive(address.text()))
            .registerTypeAdapter(
                    Address.class, (JsonDeserializer<Address>) (json, type, all) -> Address.of(json.getAsString()))
            .registerTypeAdapter(Instant.class, (JsonSerializer<Instant>)
                    (time, type, all) -> new JsonPrimitive(time.toEpochMilli()))
            .registerTypeAdapter(Instant.class, (JsonDeserializer<Instant>)
                    (json, type, all) -> Instant.ofEpochMilli(json.getAsLong()))
            .registerTypeAdapter(Optional.class, (JsonSerializer<Optional<?>>)
                    (maybe, type, all) -> all.serialize(maybe.orElse(null)))
            .create();

    private static final Gson FOR_SCRIPTS = GSON.newBuilder()
            .registerTypeAdapter(Instant.class, (JsonSerializer<Instant>) (time, type, all) ->
                    new JsonPrimitive(time.truncatedTo(ChronoUnit.MILLIS).toString()))
            .registerTypeHierarchyAdapter(
                    Enum.class, (JsonSerializer<Enum<?>>) (constant, type, all) -> new JsonPrimitive(word(constant)))
            .create();

    private RecordJson() {}

    /** As the terminal prints it: a time is in ISO 8601, and a constant is a {@link #word}. */
    public static String writeForScripts(Object value) {
        return FOR_SCRIPTS.toJson(value);
    }

    /** The name of a constant as users write it: {@code minimum-distance}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String write(Object value) {
        return GSON.toJson(value);
    }

    /** Returns nothing if the text is not JSON, or is not a value that the type's constructor accepts. */
    public static <T> Optional<T> read(String text, Class<T> type) {
        try {
            return Optional.ofNullable(GSON.fromJson(text, type))
                    .map(value -> value instanceof Checked read ? type.cast(read.checked()) : value);
        } catch (RuntimeException malformed) {
            return Optional.empty();
        }
    }

    static JsonElement tree(Object value) {
        return GSON.toJsonTree(value);
    }
}
