package org.vicino.store.jdbc.internal;

import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.server.MapPiece;

/** The statements on encrypted maps. A map lives as long as some grant has its generation. */
final class MapTable {
    private MapTable() {}

    /** Call this while holding the owner's lock. */
    static boolean put(Sql sql, Address owner, long generation, int index, Bytes content) throws SQLException {
        String grants = "SELECT COUNT(*) FROM ofVicinoGrant WHERE owner = ? AND generation = ?";
        if (sql.query(grants, row -> row.getInt(1), owner, generation).get(0) == 0) {
            return false;
        }
        sql.update(
                "DELETE FROM ofVicinoMap WHERE owner = ? AND generation = ? AND piece = ?", owner, generation, index);
        sql.update(
                "INSERT INTO ofVicinoMap (owner, generation, piece, sealed) VALUES (?, ?, ?, ?)",
                owner,
                generation,
                index,
                content);
        return true;
    }

    static List<Map.Entry<Long, Integer>> counts(Sql sql, Address owner) throws SQLException {
        return sql.query(
                "SELECT generation, COUNT(*) FROM ofVicinoMap WHERE owner = ? GROUP BY generation",
                row -> Map.entry(row.getLong(1), row.getInt(2)),
                owner);
    }

    static Optional<MapPiece> get(Sql sql, Address owner, Address buddy, int index) throws SQLException {
        return sql
                .query(
                        "SELECT (SELECT COUNT(*) FROM ofVicinoMap a WHERE a.owner = m.owner AND a.generation = m.generation),"
                                + " m.sealed FROM ofVicinoGrant g"
                                + " JOIN ofVicinoMap m ON m.owner = g.owner AND m.generation = g.generation"
                                + " WHERE g.buddy = ? AND g.owner = ? AND m.piece = ?",
                        row -> new MapPiece(row.getInt(1), Bytes.of(row.getBytes(2))),
                        buddy,
                        owner,
                        index)
                .stream()
                .findFirst();
    }

    /** Those of the accounts that have a map. */
    static List<Address> owners(Sql sql, Collection<Address> accounts) throws SQLException {
        return sql.queryIn("SELECT DISTINCT owner FROM ofVicinoMap WHERE owner IN", accounts, Sql::address);
    }

    static int deleteUngranted(Sql sql, Address owner) throws SQLException {
        return sql.update(
                "DELETE FROM ofVicinoMap WHERE owner = ?"
                        + " AND generation NOT IN (SELECT g.generation FROM ofVicinoGrant g WHERE g.owner = ?)",
                owner,
                owner);
    }
}
