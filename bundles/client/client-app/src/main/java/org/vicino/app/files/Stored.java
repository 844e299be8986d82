package org.vicino.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Optional;
import org.vicino.api.Detail;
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
        this.value = PrivateFiles.read(file).map(bytes -> decode(file, bytes, type));
    }

    /**
     * Reads what {@link #encode} wrote.
     *
     * @param file is named if the content is unusable
     */
    public static <T> T decode(Path file, byte[] content, Class<T> type) {
        String text = new String(content, UTF_8);
        checkVersion(file, text);
        return RecordJson.read(text, type).orElseThrow(() -> damaged(file));
    }

    public static byte[] encode(Object value) {
        JsonObject json = new JsonObject();
        json.addProperty("version", VERSION);
        RecordJson.tree(value).getAsJsonObject().asMap().forEach(json::add);
        return (RecordJson.write(json) + "\n").getBytes(UTF_8);
    }

    public Optional<T> get() {
        return value;
    }

    public synchronized void set(T next) {
        PrivateFiles.createFolder(file.toAbsolutePath().resolveSibling(""));
        PrivateFiles.write(file, encode(next));
        value = Optional.of(next);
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

    static VicinoException unusable(Path file, String why) {
        return new VicinoException(VicinoException.Kind.STORAGE, "Cannot use " + file + ": " + why + ".")
                .withDetail(new Detail.UnusableFile(file));
    }
}
