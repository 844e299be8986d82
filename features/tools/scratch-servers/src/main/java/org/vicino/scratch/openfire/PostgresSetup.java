package org.vicino.scratch.openfire;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;

/** What Openfire's setup would do for an external database. The caller's class path must have the driver. */
final class PostgresSetup {
    /** The pool has the sizes that Openfire's setup suggests. */
    private static final String PROVIDER = """
            <connectionProvider>
              <className>org.jivesoftware.database.DefaultConnectionProvider</className>
            </connectionProvider>
            <database>
              <defaultProvider>
                <driver>org.postgresql.Driver</driver>
                <serverURL>%s</serverURL>
                <username>unused</username>
                <password>unused</password>
                <testSQL>select 1</testSQL>
                <minConnections>5</minConnections>
                <maxConnections>25</maxConnections>
                <connectionTimeout>1.0</connectionTimeout>
              </defaultProvider>
            </database>
            """;

    private PostgresSetup() {}

    /** The elements of {@code openfire.xml} that name the database. */
    static String provider(String url) {
        return PROVIDER.formatted(url.replace("&", "&amp;"));
    }

    /** Servers on one database share its properties, but each reads its port only when it starts. */
    static void prepare(String url, Distribution distribution, Map<String, String> properties) throws IOException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet tables = connection.getMetaData().getTables(null, null, "ofversion", null);
                PreparedStatement set = connection.prepareStatement("INSERT INTO ofProperty (name, propValue)"
                        + " VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET propValue = EXCLUDED.propValue")) {
            if (!tables.next()) {
                // An installation's script creates an administrator with a well-known password.
                statement.execute(schema(distribution) + "\nDELETE FROM ofUser;");
            }
            for (Map.Entry<String, String> property : properties.entrySet()) {
                set.setString(1, property.getKey());
                set.setString(2, property.getValue());
                set.executeUpdate();
            }
        } catch (SQLException e) {
            throw new IOException("PostgreSQL did not take Openfire's tables: " + e.getMessage(), e);
        }
    }

    /** The embedded Openfire has a script for HSQLDB alone, of which PostgreSQL lacks one type. */
    private static String schema(Distribution distribution) throws IOException {
        Path own = distribution.schema().resolveSibling("openfire_postgresql.sql");
        return Files.exists(own)
                ? Files.readString(own)
                : Files.readString(distribution.schema()).replace("LONGVARCHAR", "TEXT");
    }
}
