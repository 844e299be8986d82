package org.vicino.store.jdbc.internal;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.server.ReachStore;

/** The tables of Reach mode. A buddy's counts are all in one row, which changes by a conditional update. */
record ReachTables(Database database) implements ReachStore {
    private static final int TAGS_LENGTH = 256;
    private static final int MAX_NAME = 64;
    private static final String COLUMNS =
            "owner, groupNumber, intervalStart, maxTests, functionName, functionKey, sealed, tags";

    /** Names an update by its place alone, so that a sharer cannot grow a buddy's row by replacing it. */
    private record Id(long interval, long digest) {
        static final int BYTES = 2 * Long.BYTES;

        static Id of(Update update) {
            return new Id(update.interval().getEpochSecond(), digest(update.owner(), update.group()));
        }

        static long digest(Address owner, int group) {
            return ByteBuffer.wrap(
                            Bytes.utf8(group + " " + owner.text()).sha256().toArray())
                    .getLong();
        }
    }

    private record Row(long revision, Bytes counts) {}

    @Override
    public boolean put(Update update) {
        JdbcStore.checkLength("A function's name", update.function().length(), MAX_NAME);
        JdbcStore.checkLength("A function's key", update.key().length(), ObliviousFunction.MAX_LENGTH);
        JdbcStore.checkLength("A sealed report", update.sealed().length(), JdbcStore.REPORT_LENGTH);
        JdbcStore.checkLength("An update's tags", update.tags().length(), TAGS_LENGTH);
        return database.statement(sql -> sql.insertUnlessThere(
                "INSERT INTO ofVicinoReachUpdate (" + COLUMNS + ") VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                update.owner(),
                update.group(),
                update.interval(),
                update.tests(),
                update.function(),
                Bytes.of(update.key().reveal()),
                update.sealed(),
                update.tags()));
    }

    @Override
    public List<Update> updatesOf(Collection<Address> owners, Instant since) {
        List<Update> all = database.statement(sql -> sql.queryIn(
                "SELECT " + COLUMNS + " FROM ofVicinoReachUpdate WHERE owner IN",
                owners,
                row -> new Update(
                        Sql.address(row),
                        row.getInt(2),
                        Instant.ofEpochSecond(row.getLong(3)),
                        row.getInt(4),
                        row.getString(5),
                        Secret.of(row.getBytes(6)),
                        Bytes.of(row.getBytes(7)),
                        Bytes.of(row.getBytes(8)))));
        return all.stream().filter(update -> !update.interval().isBefore(since)).toList();
    }

    @Override
    public Set<Update> countTests(Address buddy, Map<Update, Integer> limits, Instant since) {
        if (limits.isEmpty()) {
            return Set.of();
        }
        return database.statement(sql -> {
            Optional<Row> before = row(sql, buddy);
            Map<Id, Integer> counts =
                    before.map(row -> decode(row.counts().toArray())).orElseGet(HashMap::new);
            long oldest = since.getEpochSecond();
            counts.keySet().removeIf(id -> id.interval() < oldest);
            Set<Update> allowed = new HashSet<>();
            limits.forEach((update, limit) -> {
                Id id = Id.of(update);
                if (counts.getOrDefault(id, 0) < limit) {
                    counts.merge(id, 1, Integer::sum);
                    allowed.add(update);
                }
            });
            if (!allowed.isEmpty()) {
                write(sql, buddy, before, counts);
            }
            return allowed;
        });
    }

    /** Each buddy's row changes by itself, as it does for a test, so that no two sharers wait for each other. */
    @Override
    public void forgetTests(Address owner, int group) {
        long digest = Id.digest(owner, group);
        List<Address> buddies = database.statement(sql -> sql.query(
                "SELECT c.buddy FROM ofVicinoGrant g JOIN ofVicinoProbeCount c ON c.buddy = g.buddy"
                        + " WHERE g.owner = ? AND g.groupNumber = ? AND g.maxSet < 0",
                Sql::address,
                owner,
                group));
        buddies.forEach(buddy -> database.statement(sql -> {
            Optional<Row> before = row(sql, buddy);
            Map<Id, Integer> counts =
                    before.map(row -> decode(row.counts().toArray())).orElseGet(HashMap::new);
            Map<Id, Integer> left = new HashMap<>(counts);
            left.replaceAll((id, count) -> id.digest() == digest ? 0 : count);
            if (!left.equals(counts)) {
                write(sql, buddy, before, left);
            }
            return true;
        }));
    }

    private static Optional<Row> row(Sql sql, Address buddy) throws SQLException {
        return sql
                .query(
                        "SELECT revision, counts FROM ofVicinoProbeCount WHERE buddy = ?",
                        row -> new Row(row.getLong(1), Bytes.of(row.getBytes(2))),
                        buddy)
                .stream()
                .findFirst();
    }

    static int deleteBefore(Sql sql, Instant start) throws SQLException {
        return sql.update("DELETE FROM ofVicinoReachUpdate WHERE intervalStart < ?", start)
                + sql.update("DELETE FROM ofVicinoProbeCount WHERE lastInterval < ?", start);
    }

    /** Fails as a lost race does if another request has written meanwhile, and so runs again. */
    private static void write(Sql sql, Address buddy, Optional<Row> before, Map<Id, Integer> counts)
            throws SQLException {
        long last = counts.keySet().stream().mapToLong(Id::interval).max().orElseThrow();
        long revision = ThreadLocalRandom.current().nextLong();
        if (before.isEmpty()) {
            sql.update(
                    "INSERT INTO ofVicinoProbeCount (revision, lastInterval, counts, buddy) VALUES (?, ?, ?, ?)",
                    revision,
                    last,
                    encode(counts),
                    buddy);
        } else if (sql.update(
                        "UPDATE ofVicinoProbeCount SET revision = ?, lastInterval = ?, counts = ? WHERE buddy = ? AND revision = ?",
                        revision,
                        last,
                        encode(counts),
                        buddy,
                        before.get().revision())
                == 0) {
            throw new SQLException("Other requests of that user keep changing her counts", "40001");
        }
    }

    private static Map<Id, Integer> decode(byte[] bytes) {
        Map<Id, Integer> counts = new HashMap<>();
        for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
            counts.put(new Id(in.getLong(), in.getLong()), (int) in.get());
        }
        return counts;
    }

    private static Bytes encode(Map<Id, Integer> counts) {
        ByteBuffer out = ByteBuffer.allocate(counts.size() * (Id.BYTES + 1));
        counts.forEach(
                (id, count) -> out.putLong(id.interval()).putLong(id.digest()).put(count.byteValue()));
        return Bytes.of(out.array());
    }
}
