package org.vicino.client.core.wall;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.vicino.api.Bytes;
import org.vicino.api.keys.Notes;

/** Rows of numbers by name, kept in one of the keyring's notes. Reading and changing rows takes no lock. */
public final class SavedTable {
    public final Map<String, List<Long>> rows = new ConcurrentHashMap<>();

    private final Notes notes;
    private final String name;
    private Map<String, List<Long>> saved;

    public SavedTable(Notes notes, String name) {
        this.notes = notes;
        this.name = name;
        ByteBuffer in = ByteBuffer.wrap(notes.read(name).toArray());
        while (in.hasRemaining()) {
            byte[] key = new byte[in.getChar()];
            in.get(key);
            rows.put(
                    new String(key, UTF_8),
                    Stream.generate(in::getLong).limit(in.get()).toList());
        }
        saved = new HashMap<>(rows);
    }

    /** Returns at once, and so keeps the caller away from the lock of the notes. */
    public void saveIn(Executor queue) {
        queue.execute(this::save);
    }

    /** Writes the rows, if they have changed. */
    public synchronized void save() {
        if (!saved.equals(rows)) {
            Map<String, List<Long>> present = new HashMap<>(rows);
            notes.write(
                    name,
                    Bytes.join(
                            present.entrySet().stream().map(SavedTable::encode).toList()));
            saved = present;
        }
    }

    private static Bytes encode(Map.Entry<String, List<Long>> row) {
        byte[] key = row.getKey().getBytes(UTF_8);
        ByteBuffer out =
                ByteBuffer.allocate(3 + key.length + Long.BYTES * row.getValue().size());
        out.putChar((char) key.length).put(key).put((byte) row.getValue().size());
        row.getValue().forEach(out::putLong);
        return Bytes.of(out.array());
    }
}
