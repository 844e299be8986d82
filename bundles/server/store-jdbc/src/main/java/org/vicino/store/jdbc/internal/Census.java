package org.vicino.store.jdbc.internal;

import java.sql.SQLException;
import java.time.Instant;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.server.Holdings;

/** Counts what the tables hold, without locking them. It never selects a keyed hash or a key. */
final class Census {
    private static final String COLUMNS = "SELECT owner, groupNumber, intervalStart, sealed FROM ";
    private static final String UPDATES =
            "(" + COLUMNS + "ofVicinoUpdate UNION ALL " + COLUMNS + "ofVicinoReachUpdate) u";

    private Census() {}

    static Holdings take(Sql sql) throws SQLException {
        return new Holdings(
                count(sql, "SELECT COUNT(*) FROM ofVicinoUser WHERE publicKeys IS NOT NULL"),
                count(sql, "SELECT COUNT(DISTINCT owner) FROM " + UPDATES),
                count(sql, "SELECT COUNT(*) FROM ofVicinoGrant"),
                count(sql, "SELECT COUNT(*) FROM " + UPDATES),
                sql.query(
                        COLUMNS + UPDATES + " ORDER BY intervalStart DESC, sealed LIMIT " + Holdings.SAMPLE_SIZE,
                        row -> new Holdings.Report(
                                new Address(row.getString(1)),
                                row.getInt(2),
                                Instant.ofEpochSecond(row.getLong(3)),
                                Bytes.of(row.getBytes(4)))));
    }

    private static long count(Sql sql, String query) throws SQLException {
        return sql.query(query, row -> row.getLong(1)).get(0);
    }
}
