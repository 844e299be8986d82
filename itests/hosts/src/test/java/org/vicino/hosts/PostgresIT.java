package org.vicino.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.vicino.api.Proximity.NEAR;
import static org.vicino.hosts.Users.AIRPORT;
import static org.vicino.hosts.Users.DUOMO;
import static org.vicino.hosts.Users.SCALA;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Doubt;
import org.vicino.scratch.ScratchPostgres;

/** Two processes of {@code vicino serve} on one PostgreSQL. Ann uses node A, and Bob node B. */
class PostgresIT extends OnProsody {
    private static final int MAX_TESTS = 4;

    private final ScratchPostgres postgres = new ScratchPostgres();
    private Program nodeA;
    private Program nodeB;

    @BeforeAll
    void startBothNodesAtOnceOnAnEmptyDatabase() throws Exception {
        postgres.start();
        postgres.execute("postgres", "CREATE USER node PASSWORD 'right'");
        postgres.execute("postgres", "CREATE DATABASE shared OWNER node");
        nodeA = serve(NODE_A, "right");
        nodeB = serve(NODE_B, "right");
        nodeA.awaitOutput(Installation.SERVING);
        nodeB.awaitOutput(Installation.SERVING);
        join(ANN, NODE_A);
        join(BOB, NODE_B);
        users.of(ANN).share(BOB, Terms.seek("grid:200"));
        users.of(BOB).share(ANN, Terms.hash("grid:200"));
    }

    @AfterAll
    void stopDatabase() throws Exception {
        if (zip != null) {
            zip.close();
        }
        postgres.stop();
    }

    @Test
    void anUpdateThroughOneNodeIsReadThroughTheOther() {
        users.assertThatTheyPartAndMeet(ANN, BOB);
    }

    @Test
    void testsThroughBothNodesCountTowardsOneLimit() throws Exception {
        users.settleAt(Map.of(ANN, DUOMO, BOB, SCALA));
        for (int test = 0; test < MAX_TESTS; test++) {
            join(ANN, test % 2 == 0 ? NODE_A : NODE_B);
            assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, NEAR));
        }
        join(ANN, NODE_A);
        assertThat(users.of(ANN).ask().get(0).doubt().map(Doubt::reason)).contains(Doubt.Reason.LIMIT);
    }

    @Test
    void whatAKilledNodeAcknowledgedIsReadThroughTheOther() throws Exception {
        users.settleAt(Map.of(ANN, DUOMO, BOB, AIRPORT));
        users.of(ANN).rotate();
        users.settleAt(Map.of(ANN, AIRPORT));
        nodeA.kill();
        try {
            assertThat(users.seenBy(BOB)).isEqualTo(Map.of(ANN, NEAR));
            join(ANN, NODE_B);
            assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, NEAR));
        } finally {
            nodeA = serve(NODE_A, "right").awaitOutput(Installation.SERVING);
            join(ANN, NODE_A);
        }
    }

    @Test
    void anOutageOfTheDatabaseGivesARetryableErrorAndThenBothNodesRecover() throws Exception {
        users.settleAt(Map.of(ANN, DUOMO, BOB, SCALA));
        users.stanzas.clear();
        postgres.crash();
        try {
            Program latecomer = serve("vicino.c.test", "right");
            assertThatThrownBy(users.of(BOB)::ask).hasMessageContaining("database failed. Try again later.");
            assertThat(users.stanzas)
                    .anySatisfy(xml -> assertThat(xml).contains("type='wait'", "<internal-server-error"));
            assertThat(latecomer.endsWith(7)).contains("Cannot use the database at jdbc:postgresql:", "refused");
        } finally {
            postgres.start();
        }
        await().atMost(Program.PATIENCE)
                .ignoreException(VicinoException.class)
                .untilAsserted(() -> assertThat(users.seenBy(BOB)).isEqualTo(Map.of(ANN, NEAR)));
        await().atMost(Program.PATIENCE)
                .ignoreException(VicinoException.class)
                .untilAsserted(() -> assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, NEAR)));
    }

    @Test
    void aWrongDatabasePasswordEndsTheCommandWithItsCause() throws Exception {
        assertThat(serve("vicino.c.test", "mistaken").endsWith(4))
                .contains("password authentication failed")
                .doesNotContain("mistaken");
    }

    @Test
    void aPasswordInTheUrlIsRefusedAndNotRepeated() throws Exception {
        String url = postgres.url("shared", "node") + "&password=hunter2";
        assertThat(zip.serve("vicino.c.test", prosody, users, "--database=" + url)
                        .endsWith(2))
                .contains("never an argument")
                .doesNotContain("hunter2");
    }

    private void join(Address user, String node) throws Exception {
        users.join(user, prosody.door(), Optional.of(node));
    }

    private Program serve(String address, String password) throws IOException {
        Path file = Files.writeString(Files.createDirectories(zip.home(address)).resolve("password"), password);
        return zip.serve(
                address,
                prosody,
                users,
                "--database=" + postgres.url("shared", "node"),
                "--database-password-file=" + file,
                "--set=max-tests=" + MAX_TESTS);
    }
}
