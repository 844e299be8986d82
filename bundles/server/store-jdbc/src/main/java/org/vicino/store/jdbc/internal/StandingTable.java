package org.vicino.store.jdbc.internal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.api.server.LeftOut;

/** The statements on whom users have accepted or blocked, and on who may therefore leave them an envelope. */
final class StandingTable {
    /** The grants whose recipient neither shares with the owner nor has an entry. A blocked owner has no grant. */
    private static final String STRANGERS_GRANTS = "ofVicinoGrant g"
            + " WHERE NOT EXISTS (SELECT 1 FROM ofVicinoGrant back WHERE back.buddy = g.owner AND back.owner = g.buddy)"
            + " AND NOT EXISTS (SELECT 1 FROM ofVicinoStanding s WHERE s.recipient = g.buddy AND s.sharer = g.owner)";

    private StandingTable() {}

    static List<Map.Entry<Address, Standing>> page(Sql sql, Address user, Optional<Address> after, int limit)
            throws SQLException {
        return sql.query(
                "SELECT sharer, standing FROM ofVicinoStanding WHERE recipient = ? AND sharer > ?"
                        + " ORDER BY recipient, sharer LIMIT " + limit,
                StandingTable::entry,
                user,
                after.map(Address::text).orElse(""));
    }

    /** How many entries the user would have after these changes. */
    static int countAfter(Sql sql, Address user, Map<Address, Standing> changes) throws SQLException {
        int present = sql.query("SELECT COUNT(*) FROM ofVicinoStanding WHERE recipient = ?", row -> row.getInt(1), user)
                .get(0);
        List<Address> replaced = sql.queryIn(
                "SELECT sharer FROM ofVicinoStanding WHERE recipient = ? AND sharer IN",
                changes.keySet(),
                Sql::address,
                user);
        return present - replaced.size() + entries(changes).size();
    }

    /**
     * Call this while holding the user's lock.
     *
     * @return the blocked accounts, whose grants to the user are now gone
     */
    static List<Address> set(Sql sql, Address user, Map<Address, Standing> changes) throws SQLException {
        lockInboxes(sql, List.of(user));
        sql.updateIn("DELETE FROM ofVicinoStanding WHERE recipient = ? AND sharer IN", changes.keySet(), user);
        sql.batch(
                "INSERT INTO ofVicinoStanding (recipient, sharer, standing) VALUES (?, ?, ?)",
                entries(changes),
                entry -> List.of(user, entry.getKey(), entry.getValue().name()));
        List<Address> blocked = changes.keySet().stream()
                .filter(sharer -> changes.get(sharer) == Standing.BLOCKED)
                .toList();
        sql.updateIn("DELETE FROM ofVicinoGrant WHERE buddy = ? AND owner IN", blocked, user);
        return blocked;
    }

    /**
     * Of recipients who have no envelope from the sender, finds those who cannot be left one. For the others, the
     * answer holds until the transaction ends.
     */
    static Map<Address, LeftOut> refusing(Sql sql, Address sender, Collection<Address> recipients, int maxStrangers)
            throws SQLException {
        lockInboxes(sql, recipients);
        Map<Address, LeftOut> refusing = new HashMap<>();
        Set<Address> undecided = new HashSet<>(recipients);
        for (Map.Entry<Address, Standing> entry : sql.queryIn(
                "SELECT recipient, standing FROM ofVicinoStanding WHERE sharer = ? AND recipient IN",
                recipients,
                StandingTable::entry,
                sender)) {
            undecided.remove(entry.getKey());
            if (entry.getValue() == Standing.BLOCKED) {
                refusing.put(entry.getKey(), LeftOut.BLOCKED);
            }
        }
        sql.queryIn("SELECT owner FROM ofVicinoGrant WHERE buddy = ? AND owner IN", undecided, Sql::address, sender)
                .forEach(undecided::remove);
        Map<Address, Integer> strangers = sql.countEach(STRANGERS_GRANTS, "g.buddy", undecided);
        undecided.stream()
                .filter(recipient -> strangers.getOrDefault(recipient, 0) >= maxStrangers)
                .forEach(recipient -> refusing.put(recipient, LeftOut.NO_ROOM));
        return refusing;
    }

    /**
     * Makes new envelopes for these recipients, and their blocks, wait until the transaction ends: the key of a deleted
     * row stays taken that long. Their own rows would not do, since two users who share with each other at the same
     * moment would deadlock on them. These locks come after the user's own, and in one order.
     */
    private static void lockInboxes(Sql sql, Collection<Address> recipients) throws SQLException {
        sql.batch(
                "INSERT INTO ofVicinoInboxLock (recipient) VALUES (?)",
                recipients.stream().sorted().toList(),
                List::of);
        sql.updateIn("DELETE FROM ofVicinoInboxLock WHERE recipient IN", recipients);
    }

    private static List<Map.Entry<Address, Standing>> entries(Map<Address, Standing> changes) {
        return changes.entrySet().stream()
                .filter(change -> change.getValue() != Standing.STRANGER)
                .toList();
    }

    private static Map.Entry<Address, Standing> entry(ResultSet row) throws SQLException {
        return Map.entry(Sql.address(row), Standing.valueOf(row.getString(2)));
    }
}
