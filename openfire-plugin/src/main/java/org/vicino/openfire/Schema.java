package org.vicino.openfire;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jivesoftware.database.DbConnectionManager;
import org.jivesoftware.openfire.container.PluginMetadataHelper;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;

/** Checks that Openfire has created the tables: it starts a plugin even if the script is missing or fails. */
final class Schema {
    private Schema() {}

    static void check(Path plugin, DataSource database) {
        String key = PluginMetadataHelper.getDatabaseKey(plugin);
        String dialect = DbConnectionManager.getDatabaseType().toString();
        if (!Files.exists(plugin.resolve("database").resolve(key + "_" + dialect + ".sql"))) {
            throw new VicinoException(
                    Kind.UNSUPPORTED,
                    "It has no tables for a database of type '" + dialect
                            + "'. Use PostgreSQL, MySQL, MariaDB or the embedded database.");
        }
        int wanted = PluginMetadataHelper.getDatabaseVersion(plugin);
        int found = installedVersion(key, database);
        if (found < wanted) {
            throw new VicinoException(
                    Kind.STORAGE,
                    "Openfire could not create or upgrade its tables; the reason is earlier in this log.");
        }
        if (found > wanted) {
            throw new VicinoException(
                    Kind.STORAGE,
                    "Its tables are of version " + found + ", and this release knows only version " + wanted
                            + ". Install a newer Vicino.");
        }
    }

    private static int installedVersion(String key, DataSource database) {
        try (Connection connection = database.getConnection();
                PreparedStatement query = connection.prepareStatement("SELECT version FROM ofVersion WHERE name = ?")) {
            query.setString(1, key);
            try (ResultSet row = query.executeQuery()) {
                return row.next() ? row.getInt(1) : 0;
            }
        } catch (SQLException e) {
            throw new VicinoException(Kind.STORAGE, "The database cannot be read: " + e.getMessage(), e);
        }
    }
}
