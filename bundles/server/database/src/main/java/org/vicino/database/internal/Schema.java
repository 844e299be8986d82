package org.vicino.database.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;

/**
 * Creates or upgrades the tables from the store's scripts. The scripts and the version are kept as Openfire keeps them,
 * so both can use a database.
 */
final class Schema {
    private static final Pattern VERSION = Pattern.compile("INSERT INTO ofVersion .*'vicino', (\\d+)\\)");
    private static final String VERSION_TABLE =
            "CREATE TABLE IF NOT EXISTS ofVersion (name VARCHAR(50) NOT NULL PRIMARY KEY, version INTEGER NOT NULL)";

    /** The letters of "vicino", as the number of an advisory lock. */
    private static final long LOCK = 0x766963696e6fL;

    private Schema() {}

    /** Nodes that start together take turns on a lock, and one that dies leaves nothing behind. */
    static void preparePostgresql(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        try (Statement sql = connection.createStatement()) {
            sql.execute("SELECT pg_advisory_xact_lock(" + LOCK + ")");
            // Even "if not exists" needs the right to create tables, which a node does not need later.
            if (number(sql, "SELECT COUNT(to_regclass('ofVersion'))") == 0) {
                sql.execute(VERSION_TABLE);
            }
            bringUpToDate(sql, "postgresql");
        }
        connection.commit();
    }

    /** HSQLDB commits each table by itself. The version comes last, so tables without one have never been used. */
    static void prepareEmbedded(Connection connection) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            sql.execute(VERSION_TABLE);
            if (installedVersion(sql) == 0) {
                sql.execute("DROP SCHEMA PUBLIC CASCADE");
                sql.execute(VERSION_TABLE);
            }
            bringUpToDate(sql, "hsqldb");
        }
    }

    private static void bringUpToDate(Statement sql, String dialect) throws SQLException {
        String file = "vicino_" + dialect + ".sql";
        String creation = script(file);
        int wanted = versionOf(creation);
        int found = installedVersion(sql);
        if (found > wanted) {
            throw new VicinoException(
                    VicinoException.Kind.STORAGE,
                    "The database's tables are of version " + found + ", and this release knows only version " + wanted
                            + ". Use the release that made them, or a newer one.");
        }
        if (found == 0) {
            run(sql, creation);
        } else {
            for (int version = found + 1; version <= wanted; version++) {
                run(sql, script("upgrade/" + version + "/" + file));
            }
        }
    }

    private static int versionOf(String creation) {
        Matcher version = VERSION.matcher(creation);
        if (!version.find()) {
            throw new IllegalStateException("The script does not record its version");
        }
        return Integer.parseInt(version.group(1));
    }

    /** 0 if there are no tables yet. */
    private static int installedVersion(Statement sql) throws SQLException {
        return number(sql, "SELECT MAX(version) FROM ofVersion WHERE name = 'vicino'");
    }

    private static int number(Statement sql, String query) throws SQLException {
        try (ResultSet row = sql.executeQuery(query)) {
            return row.next() ? row.getInt(1) : 0;
        }
    }

    private static void run(Statement sql, String script) throws SQLException {
        for (String command : script.replaceAll("(?m)^--.*$", "").split(";", -1)) {
            if (!command.isBlank()) {
                sql.execute(command);
            }
        }
    }

    private static String script(String file) {
        String name = "/database/" + file;
        try (InputStream in = Objects.requireNonNull(Schema.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw VicinoException.storage("read " + name, e);
        }
    }
}
