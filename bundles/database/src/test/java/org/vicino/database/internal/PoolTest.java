package org.vicino.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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

    private Location embedded() {
        return new Location.Embedded(folder.resolve("a folder"));
    }

    @Test
    void theTablesAreCreatedOnceAndKeepTheirRows() throws SQLException {
        run(embedded(), ADD_USER);
        assertThat(run(embedded(), COUNT_USERS)).isOne();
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
