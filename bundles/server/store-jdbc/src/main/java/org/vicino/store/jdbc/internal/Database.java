package org.vicino.store.jdbc.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.vicino.api.VicinoException;

/** Borrows connections, runs work again if it loses a race, and hands each connection back as it was. */
final class Database {
    private static final int MAX_ATTEMPTS = 25;
    private static final int MYSQL_DUPLICATE_KEY = 1062;

    /** Work that may run more than once, and so changes nothing outside the database. */
    interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    private final DataSource source;

    Database(DataSource source) {
        this.source = source;
    }

    /** Runs work of one statement, which needs no transaction to be atomic. */
    <T> T statement(Work<T> work) {
        return repeatUntilDone(work, false);
    }

    <T> T transaction(Work<T> work) {
        return repeatUntilDone(work, true);
    }

    static boolean isDuplicateKey(SQLException failure) {
        return "23505".equals(failure.getSQLState())
                || ("23000".equals(failure.getSQLState()) && failure.getErrorCode() == MYSQL_DUPLICATE_KEY);
    }

    private <T> T repeatUntilDone(Work<T> work, boolean transaction) {
        for (int attempt = 1; ; attempt++) {
            try (Connection connection = source.getConnection()) {
                return transaction ? inTransaction(connection, work) : withAutoCommit(connection, work);
            } catch (SQLException e) {
                // A failed batch keeps its reason in the next exception, and may quote the data in its own message.
                SQLException reason = e.getNextException() == null ? e : e.getNextException();
                if (attempt == MAX_ATTEMPTS || !lostRace(reason)) {
                    String why = String.valueOf(reason.getMessage())
                            .lines()
                            .findFirst()
                            .orElse("");
                    throw new VicinoException(
                            VicinoException.Kind.STORAGE,
                            "The database failed: " + why.replaceFirst("\\.$", "") + ".",
                            reason);
                }
                LockSupport.parkNanos(
                        ThreadLocalRandom.current().nextLong(TimeUnit.MILLISECONDS.toNanos(2L * attempt)));
            }
        }
    }

    /** Class 40 is a rollback by the database, as after a deadlock. */
    private static boolean lostRace(SQLException failure) {
        return String.valueOf(failure.getSQLState()).startsWith("40") || isDuplicateKey(failure);
    }

    private static <T> T withAutoCommit(Connection connection, Work<T> work) throws SQLException {
        return connection.getAutoCommit() ? work.run(new Sql(connection)) : inTransaction(connection, work);
    }

    /** Under MySQL's default level, writers of different users would deadlock on the gaps between rows. */
    private static <T> T inTransaction(Connection connection, Work<T> work) throws SQLException {
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(true);
        int isolation = connection.getTransactionIsolation();
        boolean otherIsolation = isolation != Connection.TRANSACTION_READ_COMMITTED;
        if (otherIsolation) {
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
        }
        connection.setAutoCommit(false);
        Restore restore = () -> {
            // After a commit there is nothing to roll back. After a failure, setAutoCommit alone would commit.
            connection.rollback();
            connection.setAutoCommit(true);
            if (otherIsolation) {
                connection.setTransactionIsolation(isolation);
            }
            connection.setAutoCommit(autoCommit);
        };
        try (restore) {
            T result = work.run(new Sql(connection));
            connection.commit();
            return result;
        }
    }

    /** A resource, so that its own failure never hides the first one. */
    private interface Restore extends AutoCloseable {
        @Override
        void close() throws SQLException;
    }
}
