package org.vicino.location.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sums remarks up as one note for each kind. */
final class Tally implements Remarks {
    /** A kind may quote the file, so a file could otherwise make any number of them. */
    private static final int MOST_KINDS = 15;

    private final Map<String, Kind> kinds = new LinkedHashMap<>();

    @Override
    public void add(String what, long line, String detail) {
        String key = kinds.size() < MOST_KINDS || kinds.containsKey(what) ? what : "Skipped something else";
        kinds.computeIfAbsent(key, first -> new Kind(line, detail)).count++;
    }

    List<String> sentences() {
        return kinds.entrySet().stream()
                .map(kind -> kind.getKey() + kind.getValue().ending())
                .toList();
    }

    private static final class Kind {
        private final long firstLine;
        private final String detail;
        private long count;

        Kind(long firstLine, String detail) {
            this.firstLine = firstLine;
            this.detail = detail;
        }

        String ending() {
            String where = firstLine == 0
                    ? count + (count == 1 ? " time" : " times")
                    : (count == 1 ? "" : count + " times, first on ") + "line " + firstLine;
            return (" (" + where + "). " + detail).stripTrailing();
        }
    }
}
