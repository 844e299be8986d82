package org.vicino.web.internal.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/** A record in a versioned JSON file that only its owner can read. A change is on disk before it is seen. */
public final class Stored<T> {
    private static final int VERSION = 1;

    private final Path file;
    private volatile Optional<T> value;

    /** Reads the file if there is one. */
    public Stored(Path file, Class<T> type) {
        this.file = file;
        this.value = PrivateFiles.read(file).map(bytes -> {
            String text = new String(bytes, UTF_8);
            checkVersion(file, text);
            return RecordJson.read(text, type).orElseThrow(() -> damaged(file));
        });
    }

    public Optional<T> get() {
        return value;
    }

    public synchronized void set(T next) {
        JsonObject json = new JsonObject();
        json.addProperty("version", VERSION);
        RecordJson.tree(next).getAsJsonObject().asMap().forEach(json::add);
        PrivateFiles.createFolder(file.toAbsolutePath().resolveSibling(""));
        PrivateFiles.write(file, (RecordJson.write(json) + "\n").getBytes(UTF_8));
        value = Optional.of(next);
    }

    /** Changes the value, or {@code initial} if there is no file yet. */
    public synchronized void change(T initial, UnaryOperator<T> change) {
        T next = change.apply(value.orElse(initial));
        if (!next.equals(value.orElse(initial))) {
            set(next);
        }
    }

    /** The first line of a file that has one record in each further line. */
    public static String header() {
        return "{\"version\":" + VERSION + "}";
    }

    public static void checkVersion(Path file, String json) {
        JsonObject fields = RecordJson.read(json, JsonObject.class).orElseThrow(() -> damaged(file));
        if (!new JsonPrimitive(VERSION).equals(fields.get("version"))) {
            throw unusable(file, "its version is not " + VERSION + ", so it may need a newer Vicino");
        }
    }

    private static VicinoException damaged(Path file) {
        return unusable(file, "it is damaged. Move it away to start afresh; it holds no keys of yours or of buddies");
    }

    private static VicinoException unusable(Path file, String why) {
        return new VicinoException(VicinoException.Kind.STORAGE, "Cannot use " + file + ": " + why + ".");
    }
}
