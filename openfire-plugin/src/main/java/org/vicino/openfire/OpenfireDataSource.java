package org.vicino.openfire;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jivesoftware.database.DbConnectionManager;
import org.jspecify.annotations.Nullable;

/** Lends connections from Openfire's pool, whose settings stay Openfire's. */
final class OpenfireDataSource implements DataSource {
    @Override
    public Connection getConnection() throws SQLException {
        return DbConnectionManager.getConnection();
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw notOurs();
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter out) throws SQLException {
        throw notOurs();
    }

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public void setLoginTimeout(int seconds) throws SQLException {
        throw notOurs();
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw notOurs();
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw new SQLException("This data source is no " + type.getName() + ".");
        }
        return type.cast(this);
    }

    private static SQLFeatureNotSupportedException notOurs() {
        return new SQLFeatureNotSupportedException("Openfire configures its connection pool itself.");
    }
}
