package org.vicino.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.wire.Request;

/** Fills Vicino's tables directly, with the rows that the users' clients would have left over time. */
final class Seeder implements AutoCloseable {
    /** The service provider reads neither of these for an update or a request. */
    private static final String FILLER = "\\\\x" + "00".repeat(16);

    private static final String BULKY = "('ofvicinogrant'::regclass, 'ofvicinoenvelope'::regclass)";

    /** How to drop and to restore each key and index of the large tables, those that others rest on last. */
    private static final String INDEXES = """
            SELECT format('ALTER TABLE %%s DROP CONSTRAINT %%I', conrelid::regclass, conname),
                   format('ALTER TABLE %%s ADD CONSTRAINT %%I %%s', conrelid::regclass, conname, pg_get_constraintdef(oid)),
                   contype = 'f'
            FROM pg_constraint WHERE conrelid IN %1$s AND contype IN ('p', 'f')
            UNION ALL
            SELECT 'DROP INDEX ' || indexrelid::regclass, pg_get_indexdef(indexrelid), false
            FROM pg_index WHERE indrelid IN %1$s AND NOT indisprimary
            ORDER BY 3 DESC
            """.formatted(BULKY);

    private final java.sql.Connection database;

    private interface Rows {
        void write(Population population, int user, Writer out) throws IOException;
    }

    Seeder(Node node) throws SQLException {
        database = DriverManager.getConnection(node.databaseUrl());
    }

    /** Replaces all users and grants. They go in sharer by sharer, as they would in use, and are indexed afterwards. */
    void fill(List<Population> populations, boolean envelopes) throws SQLException, IOException {
        Deque<String> restore = new ArrayDeque<>();
        List<String> drop = new ArrayList<>();
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(INDEXES)) {
            while (rows.next()) {
                drop.add(rows.getString(1));
                restore.push(rows.getString(2));
            }
        }
        database.setAutoCommit(false);
        execute(
                "SET LOCAL maintenance_work_mem = '512MB';" + String.join(";", drop)
                        + "; TRUNCATE ofVicinoUser, ofVicinoGrant, ofVicinoEnvelope, ofVicinoUpdate, ofVicinoReachUpdate, ofVicinoProbeCount");
        copy(
                "ofVicinoUser (address, revision, publicKeys, client) FROM STDIN (FREEZE)",
                populations,
                (population, user, out) -> out.write(population.jid(user) + "\t0\t" + FILLER + "\tload\n"));
        copy(
                "ofVicinoGrant (buddy, owner, groupNumber, generation, maxSet, testInterval, testCount, testMark) FROM STDIN (FREEZE)",
                populations,
                (population, user, out) -> pairs(
                        population,
                        user,
                        out,
                        Population.GROUP + "\t" + Population.GENERATION + "\t" + population.maxSet() + "\t0\t0\t0"));
        if (envelopes) {
            copy(
                    "ofVicinoEnvelope (buddy, owner, sealed) FROM STDIN (FREEZE)",
                    populations,
                    (population, user, out) -> pairs(population, user, out, FILLER));
        }
        execute(String.join(";", restore));
        database.setAutoCommit(true);
    }

    /** Stores an update of that interval for each of those users. */
    void addUpdates(Connections crowd, IntStream users, Instant interval) throws SQLException, IOException {
        Population population = crowd.population();
        boolean reach = population.mode() == Mode.REACH;
        try (Writer out = open(
                reach
                        ? "ofVicinoReachUpdate (owner, groupNumber, intervalStart, maxTests, functionName, functionKey, sealed, tags) FROM STDIN"
                        : "ofVicinoUpdate (owner, groupNumber, intervalStart, granuleHash, sealed) FROM STDIN")) {
            for (int user : users.toArray()) {
                out.write(population.jid(user) + "\t" + Population.GROUP + "\t" + interval.getEpochSecond());
                if (reach) {
                    Request.ReachUpdate update = Probes.update(population, user, interval);
                    out.write("\t" + update.tests() + "\t" + update.function()
                            + binary(Bytes.of(update.key().reveal()), update.sealed(), update.tags()));
                } else {
                    Request.Update update = population.update(user, interval);
                    out.write(binary(update.hash(), update.sealed()));
                }
                crowd.noteStored(user, interval);
            }
        }
    }

    /** Does now what the database would long since have done in the background. */
    void settle() throws SQLException {
        execute("VACUUM ANALYZE");
        execute("CHECKPOINT");
    }

    /** The size of Vicino's tables with their indexes. */
    long bytes() throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("SELECT SUM(pg_total_relation_size(oid)) FROM pg_class"
                        + " WHERE relkind = 'r' AND relname LIKE 'ofvicino%'")) {
            row.next();
            return row.getLong(1);
        }
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }

    /** The last columns of a row. */
    private static String binary(Bytes... columns) {
        return Stream.of(columns).map(column -> "\t\\\\x" + column.hex()).collect(Collectors.joining("", "", "\n"));
    }

    private static void pairs(Population population, int owner, Writer out, String columns) throws IOException {
        String rest = "\t" + population.jid(owner) + "\t" + columns + "\n";
        for (int reader : population.readers(owner)) {
            out.write(population.jid(reader));
            out.write(rest);
        }
    }

    private void copy(String target, List<Population> populations, Rows rows) throws SQLException, IOException {
        try (Writer out = open(target)) {
            for (Population population : populations) {
                for (int user = 0; user < population.size(); user++) {
                    rows.write(population, user, out);
                }
            }
        }
    }

    private Writer open(String target) throws SQLException {
        return new BufferedWriter(new OutputStreamWriter(
                new PGCopyOutputStream(database.unwrap(PGConnection.class), "COPY " + target), UTF_8));
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }
}
