package org.vicino.database.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Properties;
import javax.sql.DataSource;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.files.PrivateFiles;

/** An open database whose tables are ready. */
final class Pool implements AutoCloseable {
    /** How long a request waits for a connection. It is far below the time that a client waits for the reply. */
    private static final int WAIT_MILLIS = 2000;

    /** What takes back each step of the opening, the latest first. */
    private final Deque<AutoCloseable> undo = new ArrayDeque<>();

    private final HikariConfig config = new HikariConfig();
    private final DataSource source;

    /** Throws a {@link VicinoException} that names the cause, and then leaves nothing open. */
    Pool(Location location) {
        try {
            if (location instanceof Location.Embedded embedded) {
                openEmbedded(embedded.folder());
            } else {
                openPostgresql((Location.Postgresql) location);
            }
            config.setPoolName("vicino-database");
            config.setConnectionTimeout(WAIT_MILLIS);
            config.setValidationTimeout(WAIT_MILLIS / 2);
            config.setMaximumPoolSize(6 + 2 * Runtime.getRuntime().availableProcessors());
            config.setInitializationFailTimeout(-1);
            HikariDataSource pool = new HikariDataSource(config);
            undo.push(pool);
            source = pool;
        } catch (SQLException e) {
            close();
            // Class 28 is a wrong user or password.
            Kind kind = String.valueOf(e.getSQLState()).startsWith("28") ? Kind.NOT_AUTHORIZED : Kind.STORAGE;
            String why = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new VicinoException(
                    kind, "Cannot use the database " + location + ": " + why.replaceFirst("\\.$", "") + ".", e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    DataSource source() {
        return source;
    }

    @Override
    public void close() {
        while (!undo.isEmpty()) {
            try {
                undo.pop().close();
            } catch (Exception harmless) {
                // All that was committed is on disk already, and the next start recovers the rest.
            }
        }
    }

    private void openEmbedded(Path folder) throws SQLException {
        PrivateFiles.createFolder(folder);
        lock(folder);
        Properties properties = new Properties();
        properties.setProperty("user", "SA");
        properties.setProperty("password", "");
        // HSQLDB's own lock is a heartbeat, which would keep a killed server's successor waiting.
        properties.setProperty("hsqldb.lock_file", "false");
        String url = "jdbc:hsqldb:file:" + folder.resolve("vicino");
        Connection keeper = org.hsqldb.jdbc.JDBCDriver.getConnection(url, properties);
        undo.push(() -> execute(keeper, "SHUTDOWN"));
        // By default a commit returns before it is on disk.
        execute(keeper, "SET FILES WRITE DELAY FALSE");
        // The log holds deleted updates until it reaches this many megabytes.
        execute(keeper, "SET FILES LOG SIZE 4");
        Schema.prepareEmbedded(keeper);
        connectTo(org.hsqldb.jdbc.JDBCDriver.class, url, properties);
    }

    private void openPostgresql(Location.Postgresql server) throws SQLException {
        // The URL's own parameters override these.
        Properties properties = new Properties();
        properties.setProperty("ApplicationName", "vicino");
        properties.setProperty("connectTimeout", "5");
        properties.setProperty("socketTimeout", "20");
        properties.setProperty("tcpKeepAlive", "true");
        server.password().ifPresent(secret -> properties.setProperty("password", new String(secret.reveal(), UTF_8)));
        org.postgresql.Driver driver = new org.postgresql.Driver();
        // The driver's own complaint would quote the URL, which may hold a password.
        if (!driver.acceptsURL(server.url())) {
            throw new SQLException("the URL is malformed");
        }
        try (Connection connection = driver.connect(server.url(), properties)) {
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            Schema.preparePostgresql(connection);
        }
        connectTo(org.postgresql.Driver.class, server.url(), properties);
    }

    private void connectTo(Class<?> driver, String url, Properties properties) {
        config.setDriverClassName(driver.getName());
        config.setJdbcUrl(url);
        config.setDataSourceProperties(properties);
    }

    /** The system releases this lock however the process ends. */
    private void lock(Path folder) {
        try {
            FileChannel file = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
            undo.push(file);
            if (file.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException e) {
            throw new VicinoException(
                    Kind.IN_USE,
                    "Another server is using the embedded database in " + folder + ". Nodes can share only PostgreSQL.",
                    e);
        } catch (IOException e) {
            throw VicinoException.storage("lock the database in " + folder, e);
        }
    }

    private static void execute(Connection connection, String command) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(command);
        }
    }
}
