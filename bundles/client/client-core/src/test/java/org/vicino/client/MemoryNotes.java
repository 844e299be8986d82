package org.vicino.client;

import java.util.HashMap;
import java.util.Map;
import org.vicino.api.Bytes;
import org.vicino.api.keys.Notes;

/** Notes that outlast whatever uses them, as files outlast a restart. */
public final class MemoryNotes implements Notes {
    public final Map<String, Bytes> byName = new HashMap<>();

    @Override
    public Bytes read(String name) {
        return byName.getOrDefault(name, Bytes.EMPTY);
    }

    @Override
    public void write(String name, Bytes content) {
        byName.put(name, content);
    }
}
