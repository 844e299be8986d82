package org.vicino.store.jdbc.internal;

import static org.vicino.store.jdbc.internal.Sql.address;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.server.CatalogueStore;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.Holdings;
import org.vicino.api.server.LeftOut;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.ReachStore;
import org.vicino.api.server.Registration;
import org.vicino.api.server.Store;
import org.vicino.api.server.StoredUpdate;

/**
 * The store, in the tables that the scripts in {@code database/} create. It keeps nothing in memory, so any number of
 * servers may share a database. The rare changes to a user's registration and grants take turns on a lock in the
 * database. The frequent ones, updates and tests, rest on a unique key and on a conditional update.
 */
@Component
public final class JdbcStore implements Store {
    private static final String GRANT = "SELECT g.owner, g.buddy, g.groupNumber, g.generation, g.maxSet";
    private static final String WITH_ENVELOPES =
            " FROM ofVicinoGrant g JOIN ofVicinoEnvelope e ON e.buddy = g.buddy AND e.owner = g.owner";
    private static final int HASH_LENGTH = 16;
    static final int REPORT_LENGTH = 32;

    private final Database database;

    @Activate
    public JdbcStore(@Reference(name = "dataSource", target = "(dataSourceName=vicino)") DataSource source) {
        database = new Database(source);
    }

    @Override
    public Holdings holdings() {
        return database.statement(Census::take);
    }

    @Override
    public CatalogueStore catalogue() {
        return new CatalogueTables(database);
    }

    @Override
    public ReachStore reach() {
        return new ReachTables(database);
    }

    @Override
    public Map<Address, Registration> registrations(Collection<Address> users) {
        return database.statement(sql -> registrations(sql, users));
    }

    private static Map<Address, Registration> registrations(Sql sql, Collection<Address> users) throws SQLException {
        return toMap(sql.queryIn(
                "SELECT address, publicKeys, client FROM ofVicinoUser WHERE publicKeys IS NOT NULL AND address IN",
                users,
                row -> Map.entry(address(row), new Registration(Bytes.of(row.getBytes(2)), row.getString(3)))));
    }

    @Override
    public boolean register(Address user, Registration registration, Optional<String> expectedClient) {
        checkLength("An identity", registration.identity().length(), Registration.MAX_IDENTITY_LENGTH);
        checkLength("A client's name", registration.client().length(), Registration.MAX_CLIENT_LENGTH);
        return endingGrantsTo(user, sql -> {
            Optional<Registration> present =
                    Optional.ofNullable(registrations(sql, List.of(user)).get(user));
            if (!present.map(Registration::client).equals(expectedClient)) {
                return Optional.empty();
            }
            boolean otherKeys = present.isPresent() && !present.get().identity().equals(registration.identity());
            List<Address> sharers = otherKeys ? deleteGrantsAndUpdates(sql, user) : List.of();
            sql.update(
                    "UPDATE ofVicinoUser SET publicKeys = ?, client = ? WHERE address = ?",
                    registration.identity(),
                    registration.client(),
                    user);
            return Optional.of(sharers);
        });
    }

    @Override
    public Set<Address> putEnvelopes(Collection<Envelope> envelopes) {
        return putEnvelopes(envelopes, Integer.MAX_VALUE).keySet();
    }

    @Override
    public Map<Address, LeftOut> putEnvelopes(Collection<Envelope> envelopes, int maxStrangers) {
        if (envelopes.isEmpty()) {
            return Map.of();
        }
        Address owner = envelopes.iterator().next().grant().owner();
        for (Envelope envelope : envelopes) {
            checkLength("An envelope", envelope.sealed().length(), Envelope.MAX_LENGTH);
            if (!envelope.grant().owner().equals(owner)) {
                throw VicinoException.invalid("Envelopes that are stored together must have one owner.");
            }
        }
        return locked(owner, sql -> putEnvelopes(sql, owner, envelopes, maxStrangers));
    }

    private static Map<Address, LeftOut> putEnvelopes(
            Sql sql, Address owner, Collection<Envelope> envelopes, int maxStrangers) throws SQLException {
        Map<Address, Long> stored = toMap(sql.queryIn(
                "SELECT buddy, generation FROM ofVicinoGrant WHERE owner = ? AND buddy IN",
                envelopes.stream().map(envelope -> envelope.grant().buddy()).toList(),
                row -> Map.entry(address(row), row.getLong(2)),
                owner));
        Map<Address, Long> newest = new HashMap<>(stored);
        Map<Address, Envelope> accepted = new TreeMap<>();
        Map<Address, LeftOut> leftOut = new HashMap<>();
        for (Envelope envelope : envelopes) {
            Grant grant = envelope.grant();
            if (newest.merge(grant.buddy(), grant.generation(), Math::max) == grant.generation()) {
                accepted.put(grant.buddy(), envelope);
            } else {
                leftOut.put(grant.buddy(), LeftOut.OUTDATED);
            }
        }
        List<Address> newBuddies = accepted.keySet().stream()
                .filter(buddy -> !stored.containsKey(buddy))
                .toList();
        Map<Address, LeftOut> refusing = StandingTable.refusing(sql, owner, newBuddies, maxStrangers);
        accepted.keySet().removeAll(refusing.keySet());
        leftOut.putAll(refusing);
        List<Envelope> added = new ArrayList<>();
        List<Envelope> replaced = new ArrayList<>();
        accepted.forEach((buddy, envelope) -> (stored.containsKey(buddy) ? replaced : added).add(envelope));

        // Only the buddy's own deletion or block can remove a row meanwhile. It then counts as having come after this.
        sql.batch(
                "UPDATE ofVicinoGrant SET groupNumber = ?, generation = ?, maxSet = ? WHERE buddy = ? AND owner = ?",
                replaced,
                JdbcStore::grantColumns);
        sql.batch(
                "UPDATE ofVicinoEnvelope SET sealed = ? WHERE buddy = ? AND owner = ?",
                replaced,
                JdbcStore::envelopeColumns);
        sql.batch(
                "INSERT INTO ofVicinoGrant (groupNumber, generation, maxSet, buddy, owner, testInterval, testCount,"
                        + " testMark) VALUES (?, ?, ?, ?, ?, " + Instant.MIN.getEpochSecond() + ", 0, 0)",
                added,
                JdbcStore::grantColumns);
        sql.batch(
                "INSERT INTO ofVicinoEnvelope (sealed, buddy, owner) VALUES (?, ?, ?)",
                added,
                JdbcStore::envelopeColumns);
        MapTable.deleteUngranted(sql, owner);
        return leftOut;
    }

    @Override
    public List<Map.Entry<Address, Standing>> standings(Address user, Optional<Address> after, int limit) {
        return database.statement(sql -> StandingTable.page(sql, user, after, limit));
    }

    @Override
    public boolean setStandings(Address user, Map<Address, Standing> standings, int limit) {
        return endingGrantsTo(
                user,
                sql -> registrations(sql, List.of(user)).isEmpty()
                                || StandingTable.countAfter(sql, user, standings) > limit
                        ? Optional.empty()
                        : Optional.of(StandingTable.set(sql, user, standings)));
    }

    @Override
    public void withdraw(Address owner, Collection<Address> buddies) {
        locked(owner, sql -> {
            sql.updateIn("DELETE FROM ofVicinoGrant WHERE owner = ? AND buddy IN", buddies, owner);
            MapTable.deleteUngranted(sql, owner);
            return true;
        });
    }

    @Override
    public List<Grant> grantsFrom(Address owner) {
        return query(GRANT + " FROM ofVicinoGrant g WHERE g.owner = ?", JdbcStore::grant, owner);
    }

    @Override
    public List<Grant> grantsTo(Address buddy) {
        return query(GRANT + " FROM ofVicinoGrant g WHERE g.buddy = ?", JdbcStore::grant, buddy);
    }

    @Override
    public List<Grant> grantsTo(Address buddy, Collection<Address> owners) {
        return database.statement(sql -> sql.queryIn(
                GRANT + " FROM ofVicinoGrant g WHERE g.buddy = ? AND g.owner IN", owners, JdbcStore::grant, buddy));
    }

    @Override
    public List<Grant> grantsTo(Address buddy, Optional<Address> after, int limit) {
        return query(
                GRANT + " FROM ofVicinoGrant g WHERE g.buddy = ? AND g.owner > ? ORDER BY g.buddy, g.owner LIMIT "
                        + limit,
                JdbcStore::grant,
                buddy,
                after.map(Address::text).orElse(""));
    }

    @Override
    public int countGrants(Address owner, int group, long generation) {
        String count = "SELECT COUNT(*) FROM ofVicinoGrant WHERE owner = ? AND groupNumber = ? AND generation = ?";
        return query(count, row -> row.getInt(1), owner, group, generation).get(0);
    }

    @Override
    public Map<Address, Integer> envelopeLengths(Address owner) {
        return toMap(query(
                "SELECT g.buddy, OCTET_LENGTH(e.sealed)" + WITH_ENVELOPES + " WHERE g.owner = ?",
                row -> Map.entry(address(row), row.getInt(2)),
                owner));
    }

    @Override
    public List<Envelope> envelopes(Address buddy, Collection<Address> owners) {
        return database.statement(sql -> sql.queryIn(
                GRANT + ", e.sealed" + WITH_ENVELOPES + " WHERE g.buddy = ? AND g.owner IN",
                owners,
                row -> new Envelope(grant(row), Bytes.of(row.getBytes(6))),
                buddy));
    }

    @Override
    public boolean putMapPiece(Address owner, long generation, int index, Bytes content) {
        checkLength("A piece of a map", content.length(), MapPiece.LENGTH);
        return locked(owner, sql -> MapTable.put(sql, owner, generation, index, content));
    }

    @Override
    public Map<Long, Integer> mapPieces(Address owner) {
        return toMap(database.statement(sql -> MapTable.counts(sql, owner)));
    }

    @Override
    public Optional<MapPiece> mapPiece(Address owner, Address buddy, int index) {
        return database.statement(sql -> MapTable.get(sql, owner, buddy, index));
    }

    @Override
    public boolean putUpdate(StoredUpdate update) {
        checkLength("A granule's hash", update.hash().length(), HASH_LENGTH);
        checkLength("A sealed report", update.sealed().length(), REPORT_LENGTH);
        return database.statement(sql -> sql.insertUnlessThere(
                "INSERT INTO ofVicinoUpdate (owner, groupNumber, intervalStart, granuleHash, sealed)"
                        + " VALUES (?, ?, ?, ?, ?)",
                update.owner(),
                update.group(),
                update.interval(),
                update.hash(),
                update.sealed()));
    }

    @Override
    public List<StoredUpdate> updatesOf(Collection<Address> owners, Instant since) {
        // The key is the only condition. Statistics on the intervals are always out of date, and a planner that
        // believes them reads the whole table.
        List<StoredUpdate> all = database.statement(sql -> sql.queryIn(
                "SELECT owner, groupNumber, intervalStart, granuleHash, sealed FROM ofVicinoUpdate WHERE owner IN",
                owners,
                row -> new StoredUpdate(
                        address(row),
                        row.getInt(2),
                        Instant.ofEpochSecond(row.getLong(3)),
                        Bytes.of(row.getBytes(4)),
                        Bytes.of(row.getBytes(5)))));
        return all.stream().filter(update -> !update.interval().isBefore(since)).toList();
    }

    @Override
    public Set<Address> countTests(Address buddy, Collection<Address> owners, Instant interval, int limit) {
        if (limit < 1 || owners.isEmpty()) {
            return Set.of();
        }
        // Portable SQL cannot return the rows that an update changed, so the update marks them with a random number.
        long mark = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
        return database.transaction(sql -> {
            // MySQL assigns from left to right, so the count must come before the interval that it depends on.
            sql.updateIn(
                    "UPDATE ofVicinoGrant SET testCount = CASE WHEN testInterval = ? THEN testCount + 1 ELSE 1 END,"
                            + " testInterval = ?, testMark = ?"
                            + " WHERE buddy = ? AND (testInterval < ? OR (testInterval = ? AND testCount < ?))"
                            + " AND owner IN",
                    owners,
                    interval,
                    interval,
                    mark,
                    buddy,
                    interval,
                    interval,
                    limit);
            return Set.copyOf(sql.query(
                    "SELECT owner FROM ofVicinoGrant WHERE buddy = ? AND testMark = ?", Sql::address, buddy, mark));
        });
    }

    @Override
    public void deleteUpdates(Address owner, int group) {
        String where = " WHERE owner = ? AND groupNumber = ?";
        database.transaction(sql -> sql.update("DELETE FROM ofVicinoUpdate" + where, owner, group)
                + sql.update("DELETE FROM ofVicinoReachUpdate" + where, owner, group));
    }

    @Override
    public void deleteUpdatesBefore(Instant start) {
        database.transaction(sql -> sql.update("DELETE FROM ofVicinoUpdate WHERE intervalStart < ?", start)
                + ReachTables.deleteBefore(sql, start));
    }

    @Override
    public void deleteUser(Address user) {
        endingGrantsTo(user, sql -> {
            List<Address> sharers = deleteGrantsAndUpdates(sql, user);

            sql.update("DELETE FROM ofVicinoStanding WHERE recipient = ?", user);
            sql.update("DELETE FROM ofVicinoUser WHERE address = ?", user);
            return Optional.of(sharers);
        });
    }

    /** Returns those who had a grant to the user. */
    private static List<Address> deleteGrantsAndUpdates(Sql sql, Address user) throws SQLException {
        List<Address> sharers = sql.query("SELECT owner FROM ofVicinoGrant WHERE buddy = ?", Sql::address, user);
        // With OR in one statement, HSQLDB would use neither index.
        sql.update("DELETE FROM ofVicinoGrant WHERE owner = ?", user);
        sql.update("DELETE FROM ofVicinoGrant WHERE buddy = ?", user);
        sql.update("DELETE FROM ofVicinoUpdate WHERE owner = ?", user);
        sql.update("DELETE FROM ofVicinoReachUpdate WHERE owner = ?", user);
        MapTable.deleteUngranted(sql, user);
        return sharers;
    }

    /**
     * Makes a change under the user's lock, and then deletes the maps that lost their last grant by it. Those need their
     * owners' locks, and nobody can read them meanwhile.
     *
     * @param change returns the accounts whose grants to the user it ended, or nothing if it was not made
     * @return whether it was made
     */
    private boolean endingGrantsTo(Address user, Database.Work<Optional<List<Address>>> change) {
        Optional<List<Address>> sharers = locked(user, change);
        sharers.filter(ended -> !ended.isEmpty())
                .ifPresent(ended -> database.statement(sql -> MapTable.owners(sql, ended))
                        .forEach(owner -> locked(owner, sql -> MapTable.deleteUngranted(sql, owner))));
        return sharers.isPresent();
    }

    /** Runs a transaction that holds the user's row. For a user with none, it holds a stand-in until it ends. */
    private <T> T locked(Address user, Database.Work<T> work) {
        return database.transaction(sql -> {
            if (sql.update("UPDATE ofVicinoUser SET revision = revision + 1 WHERE address = ?", user) > 0) {
                return work.run(sql);
            }
            sql.update("INSERT INTO ofVicinoUser (address, revision) VALUES (?, 0)", user);
            T result = work.run(sql);
            sql.update("DELETE FROM ofVicinoUser WHERE address = ? AND publicKeys IS NULL", user);
            return result;
        });
    }

    private <T> List<T> query(String query, Sql.Row<T> reader, Object... parameters) {
        return database.statement(sql -> sql.query(query, reader, parameters));
    }

    /** Some databases would cut a long value short without a word. */
    static void checkLength(String what, int length, int most) {
        if (length > most) {
            throw VicinoException.invalid(what + " may have a length of at most " + most + ", not " + length + ".");
        }
    }

    private static List<?> grantColumns(Envelope envelope) {
        Grant grant = envelope.grant();
        return List.of(
                grant.group(),
                grant.generation(),
                grant.tests() > 0 ? -grant.tests() : grant.maxSet(),
                grant.buddy(),
                grant.owner());
    }

    private static List<?> envelopeColumns(Envelope envelope) {
        return List.of(
                envelope.sealed(), envelope.grant().buddy(), envelope.grant().owner());
    }

    private static Grant grant(ResultSet row) throws SQLException {
        int limit = row.getInt(5);
        return new Grant(
                address(row),
                new Address(row.getString(2)),
                row.getInt(3),
                row.getLong(4),
                Math.max(0, limit),
                Math.max(0, -limit));
    }

    private static <K, V> Map<K, V> toMap(List<Map.Entry<K, V>> entries) {
        return entries.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
