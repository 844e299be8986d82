package org.vicino.scratch.mock;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.UUID;
import javax.sql.DataSource;
import org.hsqldb.jdbc.JDBCDataSource;

/** A database in memory with the service provider's tables. It needs HSQLDB and store-jdbc on the class path. */
public final class MemoryDatabase {
    private MemoryDatabase() {}

    public static DataSource create() throws IOException, SQLException {
        JDBCDataSource source = new JDBCDataSource();
        source.setUrl("jdbc:hsqldb:mem:" + UUID.randomUUID());
        try (Connection connection = source.getConnection();
                Statement sql = connection.createStatement();
                InputStream script = MemoryDatabase.class.getResourceAsStream("/database/vicino_hsqldb.sql")) {
            sql.execute("CREATE TABLE ofVersion (name VARCHAR(50), version INTEGER)");
            for (String statement :
                    new String(Objects.requireNonNull(script).readAllBytes(), UTF_8).split(";\\R", -1)) {
                if (!statement.isBlank()) {
                    sql.execute(statement);
                }
            }
        }
        return source;
    }
}
