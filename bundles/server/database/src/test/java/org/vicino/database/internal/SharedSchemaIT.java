package org.vicino.database.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.vicino.api.Secret;
import org.vicino.scratch.ReportsSkips;
import org.vicino.scratch.ScratchPostgres;

@ExtendWith(ReportsSkips.class)
class SharedSchemaIT {
    private static final ScratchPostgres POSTGRES = new ScratchPostgres();
    private static final int NODES = 4;

    @BeforeAll
    static void start() throws Exception {
        POSTGRES.start();
    }

    @AfterAll
    static void stop() throws Exception {
        POSTGRES.stop();
    }

    private static Location create(String name) throws Exception {
        POSTGRES.execute("postgres", "CREATE DATABASE " + name);
        return new Location.Postgresql(POSTGRES.url(name, "vicino"), Optional.empty());
    }

    @Test
    void nodesThatStartAtTheSameMomentAllGetTheTables() throws Exception {
        assertEachNodeCountsOne(create("raced"), "SELECT COUNT(*) FROM ofVersion");
    }

    @Test
    void nodesThatStartAtTheSameMomentAllGetTheTablesOfSchema1Upgraded() throws Exception {
        Location database = create("upgraded");
        int newest = PoolTest.run(database, PoolTest.VERSION);
        PoolTest.revertToSchema1(database, "postgresql");

        assertEachNodeCountsOne(
                database, PoolTest.COUNT_USERS + " WHERE address NOT IN (SELECT sharer FROM ofVicinoStanding)");
        assertThat(PoolTest.run(database, PoolTest.VERSION)).isEqualTo(newest);
    }

    private static void assertEachNodeCountsOne(Location database, String query) throws Exception {
        CyclicBarrier together = new CyclicBarrier(NODES);
        Callable<Integer> node = () -> {
            together.await();
            return PoolTest.run(database, query);
        };
        ExecutorService threads = Executors.newFixedThreadPool(NODES);
        try {
            for (Future<Integer> count : threads.invokeAll(Collections.nCopies(NODES, node))) {
                assertThat(count.get()).isOne();
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aUserWhoMayNotCreateTablesCanUseThoseThatExist() throws Exception {
        PoolTest.run(create("granted"), PoolTest.ADD_USER);
        POSTGRES.execute("granted", "CREATE USER node PASSWORD 'p'; GRANT ALL ON ALL TABLES IN SCHEMA public TO node");
        Location limited = new Location.Postgresql(POSTGRES.url("granted", "node"), Optional.of(Secret.utf8("p")));
        assertThat(PoolTest.run(limited, PoolTest.COUNT_USERS)).isOne();
    }

    @Test
    void tablesOfANewerReleaseAreRefused() throws Exception {
        Location database = create("newer");
        PoolTest.run(database, "UPDATE ofVersion SET version = 99");
        assertThatThrownBy(() -> new Pool(database)).hasMessageContaining("tables are of version 99");
    }
}
