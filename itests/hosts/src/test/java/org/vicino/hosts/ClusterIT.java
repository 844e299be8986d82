package org.vicino.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.vicino.api.Proximity.FAR;
import static org.vicino.api.Proximity.NEAR;
import static org.vicino.hosts.Users.AIRPORT;
import static org.vicino.hosts.Users.DUOMO;
import static org.vicino.hosts.Users.SCALA;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.scratch.ReportsSkips;
import org.vicino.scratch.openfire.OpenfireServer;

/** Two real Openfire 5 nodes. Ann is on the first, which is the senior member and gets killed; Bob on the second. */
@Tag("openfire")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ExtendWith(ReportsSkips.class)
class ClusterIT {
    private static final Address ANN = Address.of("ann@cluster.test");
    private static final Address BOB = Address.of("bob@cluster.test");

    private Cluster cluster;
    private Users users;
    private OpenfireServer first;
    private OpenfireServer second;

    @BeforeAll
    void startTwoNodes(@TempDir Path scratch) throws Exception {
        if (!Cluster.isAvailable()) {
            String why = "ClusterIT is SKIPPED: OPENFIRE_HOME must name an Openfire 5 that has plugins/hazelcast.jar.";
            System.err.println(why);
            abort(why);
        }
        users = new Users(scratch);
        cluster = new Cluster(scratch);
        cluster.startDatabase();
        first = cluster.addNode(ANN.domain(), users.clockFile());
        awaitLog(first, "Hazelcast clustering started");
        second = cluster.addNode(ANN.domain(), users.clockFile());
        awaitLog(second, "Hazelcast clustering started");
        awaitLog(first, "Members {size:2");

        first.createUser(ANN.name(), Users.PASSWORD);
        second.createUser(BOB.name(), Users.PASSWORD);
        join(ANN, first);
        join(BOB, second);
        users.of(ANN).share(BOB, Terms.seek("grid:200"));
        users.of(BOB).share(ANN, Terms.hash("grid:200"));
    }

    @AfterAll
    void stop() throws Exception {
        if (cluster != null) {
            users.close();
            cluster.stop();
        }
    }

    @Test
    @Order(1)
    void usersOnDifferentNodesSeeEachOtherByBothProtocols() {
        users.assertThatTheyPartAndMeet(ANN, BOB);
    }

    @Test
    @Order(2)
    void aSettingChangedOnOneNodeAppliesOnBoth() {
        first.setProperty("vicino.interval", "30");
        for (Address user : new Address[] {ANN, BOB}) {
            await().atMost(Program.PATIENCE).untilAsserted(() -> {
                users.of(user).catalogue();
                assertThat(users.of(user).interval().length()).hasSeconds(30);
            });
        }
        users.settleAt(Map.of(ANN, DUOMO, BOB, SCALA));
        assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, NEAR));
    }

    @Test
    @Order(3)
    void whenANodeIsKilledTheOtherServesEveryoneWithNothingLost() {
        users.settleAt(Map.of(ANN, DUOMO, BOB, SCALA));
        first.kill();
        awaitLog(second, "Members {size:1, ver:3");
        await().atMost(Program.PATIENCE)
                .ignoreExceptionsInstanceOf(VicinoException.class)
                .untilAsserted(() -> assertThat(users.seenBy(BOB)).isEqualTo(Map.of(ANN, NEAR)));

        // A new session has to discover the component again, on the node that is left.
        join(ANN, second);
        assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, NEAR));
        users.settleAt(Map.of(ANN, AIRPORT));
        assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, FAR));
        assertThat(users.seenBy(BOB)).isEqualTo(Map.of(ANN, FAR));
    }

    private void join(Address user, OpenfireServer node) {
        users.join(user, new Users.Door(node.port(), node.pin()), Optional.empty());
    }

    private static void awaitLog(OpenfireServer node, String text) {
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(node.log()).contains(text));
    }
}
