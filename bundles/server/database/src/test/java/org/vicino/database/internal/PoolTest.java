package org.vicino.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.VicinoException;

class PoolTest {
    static final String ADD_USER = "INSERT INTO ofVicinoUser (address, revision) VALUES ('ann@a.test', 1)";
    static final String VERSION = "SELECT version FROM ofVersion";
    static final String COUNT_USERS = "SELECT COUNT(*) FROM ofVicinoUser";

    @TempDir
    Path folder;

    /** Opens the database for one statement, and returns the number that this yields. */
    static int run(Location location, String sql) throws SQLException {
        try (Pool pool = new Pool(location);
                Connection connection = pool.source().getConnection();
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return statement.getUpdateCount();
            }
            ResultSet rows = statement.getResultSet();
            rows.next();
            return rows.getInt(1);
        }
    }

    /** Replaces the tables with those of the first release, which hold one user. */
    static void revertToSchema1(Location location, String dialect) throws IOException, SQLException {
        Path scripts =
                Path.of(System.getProperty("vicino.root"), "bundles/server/store-jdbc/src/test/resources/schema-1");
        String commands = "DROP SCHEMA PUBLIC CASCADE;\n"
                + (dialect.equals("postgresql") ? "CREATE SCHEMA PUBLIC;\n" : "")
                + "CREATE TABLE ofVersion (name VARCHAR(50), version INTEGER);\n"
                + Files.readString(scripts.resolve("vicino_" + dialect + ".sql"))
                + ADD_USER;
        try (Pool pool = new Pool(location);
                Connection connection = pool.source().getConnection();
                Statement statement = connection.createStatement()) {
            for (String command : commands.split(";\\R", -1)) {
                statement.execute(command);
            }
        }
    }

    private Location embedded() {
        return new Location.Embedded(folder.resolve("a folder"));
    }

    @Test
    void theTablesAreCreatedOnceAndKeepTheirRows() throws SQLException {
        run(embedded(), ADD_USER);
        assertThat(run(embedded(), COUNT_USERS)).isOne();
    }

    @Test
    void tablesOfSchema1AreUpgradedAndKeepTheirRows() throws Exception {
        int newest = run(embedded(), VERSION);
        revertToSchema1(embedded(), "hsqldb");

        assertThat(run(embedded(), VERSION)).isEqualTo(newest);
        assertThat(run(embedded(), COUNT_USERS)).isOne();
        assertThat(run(embedded(), "SELECT COUNT(*) FROM ofVicinoStanding")).isZero();
    }

    @Test
    void aCreationThatWasCutShortIsDoneAgain() throws SQLException {
        run(embedded(), "DROP TABLE ofVicinoMap; DELETE FROM ofVersion");
        assertThat(run(embedded(), "SELECT COUNT(*) FROM ofVicinoMap")).isZero();
    }

    @Test
    void tablesOfANewerReleaseAreRefusedEachTime() throws SQLException {
        run(embedded(), "UPDATE ofVersion SET version = 99");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> new Pool(embedded())).hasMessageContaining("tables are of version 99");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "url, jdbc:mysql://127.0.0.1/v?password=hunter2, No other driver",
        "url, jdbc:postgresql://ann:hunter2@127.0.0.1/v, must have the form",
        "url, jdbc:postgresql://127.0.0.1:port/v?password=hunter2, malformed",
        "folder, a;b, may not contain",
        "folder, '', needs a url"
    })
    void aWrongLocationIsExplainedWithoutItsPassword(String setting, String value, String words) {
        assertThatThrownBy(() -> new Pool(Location.read(Map.of(setting, value), Optional.empty())))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("hunter2");
    }
}
