package org.vicino.store.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.Registration;
import org.vicino.api.server.Store;
import org.vicino.api.server.StoredUpdate;
import org.vicino.scratch.ReportsSkips;

/** An empty store for each test, behind the connection pool that Openfire uses, and values to put in it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(ReportsSkips.class)
abstract class StoreFixture {
    static final int RACERS = 6;
    static final int ROUNDS = 10;
    static final Address ANN = Address.of("ann@example.org");
    static final Address BOB = Address.of("bob@example.org");
    static final Address CAT = Address.of("cat@example.org");
    static final Instant NOON = Instant.parse("2040-01-01T12:00:00Z");
    static final Instant LATER = NOON.plusSeconds(240);

    final BasicDataSource pool = new BasicDataSource();
    final Store store = new JdbcStore(pool);
    private final ExecutorService threads = Executors.newFixedThreadPool(RACERS);
    private final Random random = new Random(1);

    /** Returns the URL of an empty database. */
    abstract String startDatabase() throws Exception;

    abstract void stopDatabase() throws Exception;

    abstract String dialect();

    @BeforeAll
    void createSchema() throws Exception {
        pool.setUrl(startDatabase());
        execute("CREATE TABLE ofVersion (name VARCHAR(50) NOT NULL PRIMARY KEY, version INTEGER NOT NULL)");
        run(script("database", dialect()));
    }

    @BeforeEach
    void emptyTables() throws SQLException {
        for (String table : List.of("Grant", "Map", "ProbeCount", "ReachUpdate", "Standing", "Update", "User")) {
            execute("DELETE FROM ofVicino" + table);
        }
    }

    @AfterAll
    void stop() throws Exception {
        threads.shutdownNow();
        pool.close();
        stopDatabase();
    }

    static String script(String folder, String dialect) throws IOException {
        try (InputStream in = JdbcStore.class.getResourceAsStream("/" + folder + "/vicino_" + dialect + ".sql")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** The folders of the upgrade scripts, in order. */
    static List<String> upgrades() {
        return IntStream.iterate(2, version -> version + 1)
                .mapToObj(version -> "database/upgrade/" + version)
                .takeWhile(folder -> JdbcStore.class.getResource("/" + folder) != null)
                .toList();
    }

    void run(String script) throws SQLException {
        for (String command : script.replaceAll("(?m)^--.*$", "").split(";\\s*")) {
            execute(command);
        }
    }

    void execute(String sql) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    int count(String from) {
        return new Database(pool)
                .statement(sql -> sql.query("SELECT COUNT(*) FROM " + from, row -> row.getInt(1)))
                .get(0);
    }

    /** Lets several threads loose at once, and returns their results by number. */
    <T> List<T> race(IntFunction<T> racer) throws Exception {
        CyclicBarrier start = new CyclicBarrier(RACERS);
        List<Future<T>> running = IntStream.range(0, RACERS)
                .mapToObj(number -> threads.submit(() -> {
                    start.await();
                    return racer.apply(number);
                }))
                .toList();
        List<T> results = new ArrayList<>();
        for (Future<T> result : running) {
            results.add(result.get(30, TimeUnit.SECONDS));
        }
        return results;
    }

    static List<Address> users(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Address.of("user" + i + "@example.org"))
                .toList();
    }

    Bytes bytes(int length) {
        return Bytes.random(length, random);
    }

    Registration registration(String client) {
        return new Registration(bytes(800), client);
    }

    Envelope envelope(Address owner, Address buddy, int group, long generation) {
        return new Envelope(new Grant(owner, buddy, group, generation, 64), bytes(100));
    }

    List<Envelope> envelopes(Address owner, List<Address> buddies, long generation) {
        return buddies.stream()
                .map(buddy -> envelope(owner, buddy, 1, generation))
                .toList();
    }

    Envelope grant(Address owner, Address buddy) {
        Envelope envelope = envelope(owner, buddy, 1, 1);
        store.putEnvelopes(List.of(envelope));
        return envelope;
    }

    StoredUpdate update(Address owner, int group, Instant interval) {
        return new StoredUpdate(owner, group, interval, bytes(16), bytes(32));
    }
}
