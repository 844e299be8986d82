package org.vicino.lab;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.text.Column;
import org.vicino.text.Row;
import org.vicino.text.Table;
import org.vicino.text.TimeHints;

/**
 * The input of a replay.
 *
 * @param buddies each mover's buddies, by id; every pair is mutual
 * @param fixes each of those movers' fixes
 */
record Trace(NavigableMap<String, NavigableSet<String>> buddies, Map<String, NavigableMap<Instant, Fix>> fixes) {
    private static final Column USER = Column.of("user", "user id", "user a", "user 1", "id");
    private static final Column BUDDY = Column.of("buddy", "buddy id", "friend", "user b", "user 2");

    /** Of two fixes with one time, the same one wins whatever the order of the rows. */
    private static final Comparator<Fix> TIES = Comparator.<Fix>comparingDouble(
                    fix -> fix.position().latitude())
            .thenComparingDouble(fix -> fix.position().longitude());

    static Trace read(Path traceFile, Path buddiesFile, TimeHints hints, Consumer<String> notes) {
        NavigableMap<String, NavigableSet<String>> buddies = readBuddies(buddiesFile, notes);
        Map<String, NavigableMap<Instant, Fix>> fixes = new HashMap<>();
        Column accuracy = Column.ACCURACY.optional();
        try (Table table =
                Table.open(traceFile, hints, Column.ID, Column.TIME, Column.LATITUDE, Column.LONGITUDE, accuracy)) {
            for (Row row : table) {
                Fix fix = new Fix(row.position(), row.time(Column.TIME), row.optionalNumber(accuracy));
                if (fix.time().isBefore(Instant.EPOCH)) {
                    throw row.error("Times before 1970 cannot be replayed.");
                }
                if (buddies.containsKey(row.text(Column.ID))) {
                    fixes.computeIfAbsent(row.text(Column.ID), id -> new TreeMap<>())
                            .merge(fix.time(), fix, (one, other) -> TIES.compare(one, other) < 0 ? other : one);
                }
            }
            table.notes().forEach(notes);
        }
        List<String> missing =
                buddies.keySet().stream().filter(id -> !fixes.containsKey(id)).toList();
        if (fixes.isEmpty()) {
            throw VicinoException.invalid("No mover of " + buddiesFile + " has a fix in " + traceFile + ".");
        } else if (!missing.isEmpty()) {
            notes.accept(traceFile + " has no fix for " + String.join(", ", missing) + ", who will stay unknown.");
        }
        return new Trace(buddies, fixes);
    }

    Instant start() {
        return fixes.values().stream()
                .map(NavigableMap::firstKey)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    Instant end() {
        return fixes.values().stream()
                .map(NavigableMap::lastKey)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** The mover's last fix that is accurate enough, if there is one since {@code earliest}. */
    Optional<Fix> lastFix(String id, Instant earliest, Instant time, Query query) {
        return fixes
                .getOrDefault(id, Collections.emptyNavigableMap())
                .subMap(earliest, true, time, true)
                .descendingMap()
                .values()
                .stream()
                .filter(query::tolerates)
                .findFirst();
    }

    private static NavigableMap<String, NavigableSet<String>> readBuddies(Path file, Consumer<String> notes) {
        NavigableMap<String, NavigableSet<String>> buddies = new TreeMap<>();
        try (Table table = Table.open(file, TimeHints.NONE, USER, BUDDY)) {
            for (Row row : table) {
                String user = row.text(USER);
                String buddy = row.text(BUDDY);
                if (user.equals(buddy)) {
                    throw row.error(user + " cannot be their own buddy.");
                }
                buddies.computeIfAbsent(user, id -> new TreeSet<>()).add(buddy);
                buddies.computeIfAbsent(buddy, id -> new TreeSet<>()).add(user);
            }
            table.notes().forEach(notes);
        }
        return buddies;
    }
}
