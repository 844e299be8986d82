package org.vicino.sandbox;

import java.nio.file.Files;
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
import java.util.function.Predicate;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.cli.TimeOptions;
import org.vicino.text.Column;
import org.vicino.text.DateOrder;
import org.vicino.text.NoFixRule;
import org.vicino.text.Row;
import org.vicino.text.Table;
import org.vicino.text.TimeHints;

/**
 * The input of a replay or an evaluation.
 *
 * @param buddies each mover's buddies, by id; every pair is mutual
 * @param fixes each of those movers' fixes
 */
public record Trace(NavigableMap<String, NavigableSet<String>> buddies, Map<String, NavigableMap<Instant, Fix>> fixes) {
    private static final Column USER = Column.of("user", "user id", "user a", "user 1", "id");
    private static final Column BUDDY = Column.of("buddy", "buddy id", "friend", "user b", "user 2");

    /** Of two fixes with one time, the same one wins whatever the order of the rows. */
    private static final Comparator<Fix> TIES = Comparator.<Fix>comparingDouble(
                    fix -> fix.position().latitude())
            .thenComparingDouble(fix -> fix.position().longitude());

    /** Reads the fixes of the movers that the file of buddies names. */
    public static Trace read(Path traceFile, Path buddiesFile, TimeOptions times, Consumer<String> notes) {
        NavigableMap<String, NavigableSet<String>> buddies = readBuddies(buddiesFile, notes);
        Map<String, NavigableMap<Instant, Fix>> fixes =
                readFixes(traceFile, Column.ID, buddies::containsKey, times, notes);
        if (fixes.isEmpty() && Files.isRegularFile(traceFile)) {
            // The buddies may be named by an id, beside a column that says which device each has.
            fixes.putAll(readFixes(
                    traceFile,
                    Column.of("id", Column.ID.spellings().toArray(String[]::new)),
                    buddies::containsKey,
                    times,
                    notes));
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

    /** Reads every mover's fixes. Nobody has a buddy. */
    public static Trace read(Path traceFile, TimeOptions times, Consumer<String> notes) {
        Map<String, NavigableMap<Instant, Fix>> fixes = readFixes(traceFile, Column.ID, id -> true, times, notes);
        if (fixes.isEmpty()) {
            throw VicinoException.invalid(traceFile + " holds no fix.");
        }
        return new Trace(new TreeMap<>(), fixes);
    }

    public Instant start() {
        return fixes.values().stream()
                .map(NavigableMap::firstKey)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    public Instant end() {
        return fixes.values().stream()
                .map(NavigableMap::lastKey)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** The mover's last fix that is accurate enough, if there is one since {@code earliest}. */
    public Optional<Fix> lastFix(String id, Instant earliest, Instant time, Query query) {
        return fixes
                .getOrDefault(id, Collections.emptyNavigableMap())
                .subMap(earliest, true, time, true)
                .descendingMap()
                .values()
                .stream()
                .filter(query::tolerates)
                .findFirst();
    }

    private static Map<String, NavigableMap<Instant, Fix>> readFixes(
            Path file, Column mover, Predicate<String> wanted, TimeOptions times, Consumer<String> notes) {
        DateOrder order = times.dayFirst()
                .map(dayFirst -> dayFirst ? DateOrder.DMY : DateOrder.MDY)
                .orElse(null);
        TimeHints hints = new TimeHints(times.zone().orElse(null), order, "--time-zone", "--date-order");
        Map<String, NavigableMap<Instant, Fix>> fixes = new HashMap<>();
        Map<String, Integer> skipped = new TreeMap<>();
        try (Table table = Table.open(file, hints, NoFixRule.with(mover, Column.TIME, Column.ACCURACY))) {
            for (Row row : table) {
                Optional<String> why = NoFixRule.why(row);
                if (why.isPresent()) {
                    skipped.merge(why.get(), 1, Integer::sum);
                    continue;
                }
                Fix fix = new Fix(row.position(), row.time(Column.TIME), row.optionalNumber(Column.ACCURACY));
                if (fix.time().isBefore(Instant.EPOCH)) {
                    throw row.error("Times before 1970 cannot be replayed.");
                }
                if (wanted.test(row.text(mover))) {
                    fixes.computeIfAbsent(row.text(mover), id -> new TreeMap<>())
                            .merge(fix.time(), fix, (one, other) -> TIES.compare(one, other) < 0 ? other : one);
                }
            }
            table.notes().forEach(notes);
        }
        skipped.forEach(
                (why, count) -> notes.accept(file + ": " + why + " (" + count + (count == 1 ? " time)." : " times).")));
        return fixes;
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
