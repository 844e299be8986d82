package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Standing;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.LeftOut;
import org.vicino.api.server.Registration;

/** The upgrade scripts lead from the first release's tables, whose scripts must never change, to today's. */
abstract class UpgradeContract extends StandingContract {
    @Test
    void tablesOfSchema1BecomeThoseOfANewDatabaseAndKeepTheirRows() throws Exception {
        Set<String> fresh = structure();
        for (String table : tables()) {
            execute(
                    dialect().equals("mariadb")
                            ? "SET STATEMENT foreign_key_checks = 0 FOR DROP TABLE " + table
                            : "DROP TABLE " + table + " CASCADE");
        }
        execute("DELETE FROM ofVersion");
        run(script("schema-1", dialect()));
        insert("ofVicinoUser VALUES (?, 3, ?, 'phone')", ANN, Bytes.utf8("keys"));
        insert("ofVicinoGrant VALUES (?, ?, 1, 5, 0, 0, 0, 0)", BOB, ANN);
        insert("ofVicinoEnvelope VALUES (?, ?, ?)", BOB, ANN, Bytes.utf8("sealed"));

        for (String folder : upgrades()) {
            String upgrade = script(folder, dialect());
            // As if a crash had come before the version was recorded.
            run(upgrade.substring(0, upgrade.indexOf("UPDATE ofVersion")));
            run(upgrade);
        }

        assertThat(structure()).isEqualTo(fresh);
        assertThat(count("ofVersion WHERE name = 'vicino' AND version = "
                        + (upgrades().size() + 1)))
                .isOne();
        assertThat(store.registrations(List.of(ANN))).containsValue(new Registration(Bytes.utf8("keys"), "phone"));
        assertThat(store.envelopes(BOB, List.of(ANN)))
                .containsExactly(new Envelope(new Grant(ANN, BOB, 1, 5, 0), Bytes.utf8("sealed")));
        assertThat(store.reach().updatesOf(List.of(ANN), NOON)).isEmpty();
        decide(BOB, Map.of(Address.of("rene@example.org"), Standing.BLOCKED));
        assertThat(leaveForBob(Address.of("rené@example.org"), 1)).containsValue(LeftOut.NO_ROOM);
    }

    private void insert(String values, Object... parameters) {
        new Database(pool).statement(sql -> sql.update("INSERT INTO " + values, parameters));
    }

    private List<String> tables() throws SQLException {
        try (Connection connection = pool.getConnection()) {
            ResultSet all =
                    connection.getMetaData().getTables(connection.getCatalog(), null, "%", new String[] {"TABLE"});
            return rows(all, "TABLE_NAME").stream()
                    .filter(name -> name.matches("(?i)ofVicino.*"))
                    .toList();
        }
    }

    /** The columns, indexes and foreign keys of all tables. */
    private Set<String> structure() throws SQLException {
        Set<String> parts = new TreeSet<>();
        try (Connection connection = pool.getConnection()) {
            DatabaseMetaData about = connection.getMetaData();
            String catalog = connection.getCatalog();
            for (String table : tables()) {
                parts.addAll(rows(
                        about.getColumns(catalog, null, table, "%"),
                        "TABLE_NAME",
                        "COLUMN_NAME",
                        "TYPE_NAME",
                        "COLUMN_SIZE",
                        "NULLABLE"));
                parts.addAll(rows(
                        about.getIndexInfo(catalog, null, table, false, true),
                        "TABLE_NAME",
                        "COLUMN_NAME",
                        "ORDINAL_POSITION",
                        "NON_UNIQUE"));
                parts.addAll(rows(
                        about.getImportedKeys(catalog, null, table),
                        "FKTABLE_NAME",
                        "FKCOLUMN_NAME",
                        "PKTABLE_NAME",
                        "DELETE_RULE"));
            }
        }
        return parts;
    }

    private static List<String> rows(ResultSet result, String... columns) throws SQLException {
        try (result) {
            List<String> rows = new ArrayList<>();
            while (result.next()) {
                List<String> values = new ArrayList<>();
                for (String column : columns) {
                    values.add(result.getString(column));
                }
                rows.add(String.join(" ", values));
            }
            return rows;
        }
    }
}
