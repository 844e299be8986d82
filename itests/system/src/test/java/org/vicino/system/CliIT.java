package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;
import org.vicino.lab.Stage;
import org.vicino.testbed.OpenfireServer;

/** The commands as a person uses them, in real time. */
@Tag("openfire")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(180)
class CliIT {
    private static final Duration PATIENCE = Duration.ofSeconds(40);

    private Path folder;
    private FelixHost felix;
    private Stage stage;

    @BeforeAll
    void start(@TempDir Path temporary) {
        folder = temporary;
        felix = FelixHost.start(folder, List.of(Checkout.clientBundles()), message -> {});
        stage = Stage.start(
                felix.require(Vicino.class),
                Interval.SHORTEST,
                Optional.empty(),
                server -> server.jvmOption("-XX:TieredStopAtLevel=1"));
    }

    @AfterAll
    void stop() {
        stage.close();
        felix.close();
    }

    @Test
    void aPersonLogsInSharesRunsAsksAndRevokes() throws Exception {
        Session bob = stage.join("bob", stage.options());
        AtomicReference<List<String>> bobSees = new AtomicReference<>(List.of());
        bob.onAnswers(
                answers -> bobSees.set(answers.stream().map(Crowd::verdict).toList()));
        bob.moveTo(new Position(-16.8, -179.999));
        assertThat(login("alice", stage.password("alice") + "\r\n").succeeds())
                .contains("Logged in as " + stage.address("alice"));
        bob.share(stage.address("alice"), Terms.seek("grid:200"));
        assertThat(as("alice", "share", "bob").succeeds())
                .containsPattern("bob@\\S+ +buddies +hash +grid:200 +sharing");
        assertThat(as("alice", "at", "-16.8,179.999").succeeds()).contains("You are at -16.8,179.999");

        try (Cli running = as("alice", "run", "--no-page", "--on-alert", "echo $VICINO_BUDDY $VICINO_ALERT > alert")) {
            await().atMost(PATIENCE)
                    .until(() -> running.out().contains(bob.user() + " is near.")
                            && bobSees.get().equals(List.of("NEAR")));
            await().untilAsserted(() -> assertThat(folder.resolve("alert")).hasContent(bob.user() + " near"));
            assertThat(as("alice", "nearby", "--json").succeeds())
                    .contains("\"buddy\":\"" + bob.user() + "\",\"answer\":\"near\"");
            assertThat(as("alice", "verify", "bob").succeeds().strip())
                    .isEqualTo(bob.safetyNumber(stage.address("alice")));
            as("alice", "run", "--no-page").fails(6, "Another Vicino client is using");
            as("alice", "at", "95,0").fails(2, "out of range");

            as("alice", "pause").succeeds();
            await().atMost(PATIENCE).until(() -> bobSees.get().equals(List.of("NO_POSITION")));
            as("alice", "revoke", "bob").succeeds();
            assertThat(bob.ask().stream().map(Crowd::verdict)).containsExactly("NOT_SHARED");
            assertThat(running.err()).isEmpty();
        }
        assertThat(as("alice", "nearby").succeeds()).containsPattern("bob@\\S+ +near +as of \\d+ s ago");
    }

    @Test
    void keysMoveToAnotherMachineAndDataCanBeDeleted() throws Exception {
        Map<String, String> secrets =
                Map.of("VICINO_PASSWORD", stage.password("carla"), "VICINO_PASSPHRASE", "open sesame");
        login("carla", stage.password("carla")).succeeds();
        as("carla", "share", "dario", "--group", "work", "--protocol", "seek", "--for", "8h")
                .succeeds();
        new Cli(folder, "open sesame\n", Map.of(), "export", "moved", "--home", "carla").succeeds();
        new Cli(folder, "wrong\n", Map.of(), "--home", "new", "import", "moved").fails(4, "passphrase");

        new Cli(folder, "", secrets, "--home", "new", "import", "moved").succeeds();
        new Cli(
                        folder,
                        "",
                        secrets,
                        "--home",
                        "new",
                        "login",
                        stage.address("carla"),
                        "--server",
                        server(),
                        "--pin",
                        stage.server().pin(),
                        "--ask-password")
                .succeeds();

        assertThat(folder.resolve("new/account")).content().doesNotContain(stage.password("carla"));
        assertThat(new Cli(folder, "", secrets, "--home", "new", "status").succeeds())
                .containsPattern("dario@\\S+ +work +seek +grid:200 +waiting.*until");
        new Cli(folder, "", secrets, "--home", "new", "forget").succeeds();
        assertThat(stage.server().query("SELECT * FROM ofVicinoUser WHERE address LIKE 'carla@%'"))
                .isEmpty();
    }

    @Test
    void eachFailureNamesItsCause() throws Exception {
        Address elena = stage.address("elena");
        String password = stage.password("elena");
        int closedPort;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closedPort = socket.getLocalPort();
        }

        login("elena", "not it").fails(4, "Wrong password for " + elena);
        new Cli(folder, password, Map.of(), "login", elena, "--server", "127.0.0.1:" + closedPort)
                .fails(3, "connection refused");
        new Cli(folder, password, Map.of(), "login", elena, "--server", server())
                .fails(4, stage.server().pin());
        Cli.run(folder, "login", elena, "--password", password).fails(2, "never an argument");
        Cli.run(folder, "nearby").fails(2, "vicino login");
        try (OpenfireServer bare = OpenfireServer.builder(Checkout.openfire())
                .jvmOption("-XX:TieredStopAtLevel=1")
                .start()) {
            bare.createUser("elena", password);
            new Cli(
                            folder,
                            password,
                            Map.of(),
                            "login",
                            elena,
                            "--server",
                            bare.host() + ":" + bare.port(),
                            "--pin",
                            bare.pin())
                    .fails(3, "install the Vicino plugin");
        }
        assertThat(folder.resolve("elena/keys")).doesNotExist();
    }

    private Cli login(String name, String input) throws IOException {
        return new Cli(
                folder,
                input,
                Map.of(),
                "login",
                stage.address(name),
                "--server",
                server(),
                "--pin",
                stage.server().pin(),
                "--home",
                name);
    }

    private Cli as(String name, String... arguments) throws IOException {
        return Cli.run(
                folder,
                Stream.concat(Stream.of("--home", name), Arrays.stream(arguments))
                        .toArray());
    }

    private String server() {
        return stage.server().host() + ":" + stage.server().port();
    }
}
