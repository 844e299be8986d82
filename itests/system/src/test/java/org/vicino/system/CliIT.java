package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.openfire.OpenfireServer;
import org.vicino.testbed.Cli;

/** The commands as a person uses them, in real time. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(180)
class CliIT {
    private static final Duration PATIENCE = Duration.ofSeconds(40);

    private Path folder;
    private FelixHost felix;
    private OpenfireSandbox sandbox;

    @BeforeAll
    void start(@TempDir Path temporary) {
        folder = temporary;
        felix = Checkout.startClient(folder);
        sandbox = OpenfireSandbox.start(felix.require(Vicino.class), Interval.SHORTEST, Optional.empty(), server -> {});
    }

    @AfterAll
    void stop() {
        sandbox.close();
        felix.close();
    }

    @Test
    void aPersonLogsInSharesRunsAsksAndRevokes() throws Exception {
        Session bob = sandbox.join("bob", sandbox.options());
        AtomicReference<List<String>> bobSees = new AtomicReference<>(List.of());
        bob.onAnswers(
                answers -> bobSees.set(answers.stream().map(Crowd::verdict).toList()));
        bob.moveTo(new Position(-16.8, -179.999));
        assertThat(login("alice", sandbox.password("alice") + "\r\n").succeeds())
                .contains("Logged in as " + sandbox.address("alice"));
        bob.share(sandbox.address("alice"), Terms.reach("grid:200", 400));
        assertThat(as("alice", "share", "bob").succeeds())
                .containsPattern("bob@\\S+ +buddies +hash +grid:200 +sharing");
        assertThat(as("alice", "at", "-16.8,179.999").succeeds()).contains("You are at -16.8,179.999");

        try (Cli running = as("alice", "run", "--no-page", "--on-alert", "echo $VICINO_BUDDY $VICINO_ALERT > alert")) {
            await().atMost(PATIENCE)
                    .until(() -> running.out().contains(bob.user() + " is near.")
                            && bobSees.get().equals(List.of("NEAR")));
            await().untilAsserted(() -> assertThat(folder.resolve("alert")).hasContent(bob.user() + " near"));
            assertThat(as("alice", "nearby", "--json").succeeds())
                    .contains(
                            "\"buddy\":\"" + bob.user() + "\",\"answer\":\"near\"",
                            "\"reach\":400,\"certainWithin\":244");
            assertThat(as("alice", "verify", "bob").succeeds().strip())
                    .isEqualTo(bob.safetyNumber(sandbox.address("alice")));
            as("alice", "run", "--no-page").fails(6, "Another Vicino client is using");
            as("alice", "at", "95,0").fails(2, "out of range");

            as("alice", "pause").succeeds();
            await().atMost(PATIENCE).until(() -> bobSees.get().equals(List.of("NO_POSITION")));
            as("alice", "revoke", "bob").succeeds();
            assertThat(bob.ask().stream().map(Crowd::verdict)).containsExactly("NOT_SHARED");
            assertThat(running.err()).isEmpty();
        }
        assertThat(as("alice", "nearby").succeeds())
                .containsPattern("bob@\\S+ +near +as of \\d+ s ago; their reach is 400 m");
    }

    @Test
    void aStrangerIsOnlyARequestUntilAcceptedAndNothingOnceBlocked() throws Exception {
        Session sam = sandbox.join("sam", sandbox.options());
        sam.moveTo(new Position(0, 0));
        login("fiona", sandbox.password("fiona")).succeeds();
        sam.share(sandbox.address("fiona"), Terms.seek("top"));
        as("fiona", "at", "45.4642,9.19").succeeds();
        String near = sam.user() + " is near.";

        try (Cli running = as("fiona", "run", "--no-page", "--on-alert", "echo $VICINO_BUDDY > raised")) {
            await().atMost(PATIENCE).until(() -> running.err().contains(sam.user() + " shares with you."));
            await().atMost(PATIENCE)
                    .untilAsserted(
                            () -> assertThat(as("fiona", "nearby").succeeds()).containsPattern("sam@\\S+ +near"));
            assertThat(as("fiona", "nearby", "--accepted-only").succeeds()).doesNotContain("sam@");
            // Sam is near by now, so the scheduled request that finds the next stranger would raise the alert.
            sandbox.join("sue", sandbox.options()).share(sandbox.address("fiona"), Terms.seek("top"));
            await().atMost(PATIENCE).until(() -> running.err().contains("sue@"));
            assertThat(as("fiona", "status").succeeds()).containsPattern("Requests.*\\s+sam@\\S+\\s+sue@");
            assertThat(running.err()).containsOnlyOnce("sam@");
            assertThat(running.out()).doesNotContain(near);
            assertThat(folder.resolve("raised")).doesNotExist();

            as("fiona", "accept", "sam").succeeds();
            await().atMost(PATIENCE).until(() -> running.out().contains(near));
            await().untilAsserted(() -> assertThat(folder.resolve("raised")).hasContent("" + sam.user()));
            assertThat(sam.ask().stream().map(Crowd::verdict)).containsExactly("NOT_SHARED");
        }
        as("fiona", "block", "sam").succeeds();
        assertThat(sandbox.server().query("SELECT * FROM ofVicinoGrant WHERE owner LIKE 'sam@%'"))
                .isEmpty();
        try (Cli running = as("fiona", "run", "--no-page", "--anyone")) {
            await().atMost(PATIENCE).until(() -> running.out().contains("Running as"));
            assertThat(as("fiona", "nearby").succeeds()).contains("sue@").doesNotContain("sam@");
            as("fiona", "unblock", "sam").succeeds();
            sam.rotate();
            await().atMost(PATIENCE).until(() -> running.out().contains(near));
            assertThat(running.err()).isEmpty();
        }
    }

    @Test
    void aTimedShareKeepsItsEndAndDecisionsNeedNoServer() throws Exception {
        login("gina", sandbox.password("gina")).succeeds();
        String end = as("gina", "share", "hugo", "--for", "1h").succeeds().replaceAll("(?s).*(, until [^.]+).*", "$1");
        assertThat(end).startsWith(", until");
        assertThat(as("gina", "share", "hugo", "--granularity", "grid:1600").succeeds())
                .contains("grid:1600", end);
        as("gina", "share", "hugo", "--for", "1h", "--forever").fails(2, "Choose one");
        assertThat(as("gina", "share", "hugo", "--forever").succeeds()).doesNotContain("until");

        Path account = folder.resolve("gina/account");
        Files.writeString(account, "server=127.0.0.1:" + closedPort() + "\n", StandardOpenOption.APPEND);
        as("gina", "block", "hugo", "ida").fails(3, "has not been told");
        as("gina", "accept", "jo").fails(3, "has not been told");
        as("gina", "unblock", "ida", "jo").fails(2, "is not blocked");
        assertThat(as("gina", "status").succeeds())
                .contains("You share with nobody.")
                .containsPattern("Accepted.*\\s+jo@\\S+\\s+Blocked:\\s+hugo@\\S+\\s+ida@");
    }

    @Test
    void aScriptFollowsEventsAndStatusAsJsonAndHearsOfAFailingAlertCommand() throws Exception {
        Session otto = sandbox.join("otto", sandbox.options());
        otto.moveTo(Crowd.DUOMO);
        login("pia", sandbox.password("pia")).succeeds();
        otto.share(sandbox.address("pia"), Terms.seek("grid:200"));
        as("pia", "at", "45.4642,9.19").succeeds();
        as("pia", "share", "*").fails(2, "*");
        as("pia", "update").fails(2, "not running");
        as("pia", "share", "xmpp:" + otto.user(), "--until", "2099-01-31 18:30Z")
                .succeeds();

        try (Cli running = as("pia", "run", "--json", "--port=0", "--on-alert", "echo noise; exit 7")) {
            running.prints("--on-alert failed, with exit code 7");
            running.prints("\"event\":\"status\",\"state\":\"sharing\"");
            List<JsonObject> events = running.out().lines().map(CliIT::json).toList();
            JsonObject status = json(as("pia", "status", "--json").succeeds());

            assertThat(events)
                    .anySatisfy(event -> assertThat(event.toString())
                            .startsWith("{\"event\":\"alert\"")
                            .contains("\"alert\":\"near\"", otto.user().text()));
            assertThat(events).anyMatch(event -> status.get("page").equals(event.get("page")));
            assertThat(status.get("buddies").toString()).contains("\"until\":\"2099-01-31T18:30:00Z\"");
            assertThat(as("pia", "nearby").succeeds()).containsPattern("otto@\\S+ +near .*; in .* corner at 45\\.46");
            assertThat(as("pia", "nearby", "--json").succeeds()).contains("\"granule\":{\"type\":\"Feature\"");
            assertThat(as("pia", "pause", "--for", "1h").succeeds()).containsPattern("^Paus\\w+ until");
        }
    }

    @Test
    void zonesAreKeptFromTheTerminalAndNotDroppedWithoutAWord() throws Exception {
        login("quin", sandbox.password("quin")).succeeds();
        sandbox.join("rosa", sandbox.options()).close();
        as("quin", "zone", "home").fails(2, "no position");
        as("quin", "zone", "home", "-33.8688,151.2093").succeeds();
        as("quin", "zone", "add", "Clinic", "-33.9,151.1", "--radius", "300").succeeds();
        assertThat(as("quin", "share", "rosa", "--group", "work").succeeds()).contains("zones:200");

        as("quin", "share", "--group", "work", "--granularity", "s2:15").fails(2, "inside your zone 'Clinic'");
        as("quin", "zone", "remove", "home").fails(2, "--yes");
        as("quin", "zone", "remove", "home", "--yes").succeeds();

        assertThat(as("quin", "zone").succeeds())
                .contains("Clinic: 300 m round -33.9,151.1")
                .doesNotContain("Home");
        assertThat(as("quin", "revoke", "--group", "work").succeeds()).contains("no longer share with rosa@");
    }

    @Test
    void aLinkMovesTheAccountToAnotherServiceOnlyAtTheUsersWord() throws Exception {
        login("ugo", sandbox.password("ugo")).succeeds();
        String saved = Files.readString(folder.resolve("ugo/account"));
        String link = "xmpp:" + sandbox.server().domain() + "?vicino;service=vicino.elsewhere.test";

        new Cli(folder, sandbox.password("ugo"), Map.of(), "--home=ugo", "login", link)
                .fails(2, "moves your account to the Vicino service vicino.elsewhere.test");

        assertThat(folder.resolve("ugo/account")).hasContent(saved);
    }

    @Test
    void reachIsMentionedAndChosenAndHashCanBeLimitedByDistance() throws Exception {
        login("kim", sandbox.password("kim")).succeeds();
        sandbox.join("lea", sandbox.options()).close();
        String limit = "SELECT maxSet FROM ofVicinoGrant WHERE owner LIKE 'kim@%'";

        Cli usual = as("kim", "share", "lea", "--max-threshold", "400");
        assertThat(usual.succeeds() + usual.err()).contains(" hash ", "--protocol reach");
        assertThat(sandbox.server().query(limit)).containsExactly(List.of("24"));
        as("kim", "share", "lea", "--reach", "1km").fails(2, "need --protocol reach");
        as("kim", "share", "lea", "--protocol", "reach", "--granularity", "grid:6400")
                .fails(2, "Choose a reach of at least");
        assertThat(as("kim", "share", "lea", "--protocol", "reach", "--reach", "1km", "--tests", "3")
                        .succeeds())
                .contains("reach 1000 m, 3 tests", "near within 688 m", "far beyond 1312 m");
        assertThat(sandbox.server().query(limit)).containsExactly(List.of("-3"));
    }

    @Test
    void keysMoveToAnotherMachineAndDataCanBeDeleted() throws Exception {
        Map<String, String> secrets =
                Map.of("VICINO_PASSWORD", sandbox.password("carla"), "VICINO_PASSPHRASE", "open sesame");
        login("carla", sandbox.password("carla")).succeeds();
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
                        sandbox.address("carla"),
                        "--server",
                        server(),
                        "--pin",
                        sandbox.server().pin(),
                        "--ask-password")
                .succeeds();

        assertThat(folder.resolve("new/account")).content().doesNotContain(sandbox.password("carla"));
        assertThat(new Cli(folder, "", secrets, "--home", "new", "status").succeeds())
                .containsPattern("dario@\\S+ +work +seek +grid:200 +waiting.*until");
        new Cli(folder, "", secrets, "--home", "new", "forget").succeeds();
        assertThat(sandbox.server().query("SELECT * FROM ofVicinoUser WHERE address LIKE 'carla@%'"))
                .isEmpty();
    }

    @Test
    void anInvitationSignsInAndSharesAndASlipCanBeTakenBack() throws Exception {
        sandbox.password("weiss");
        Session weiss = sandbox.join("weiss", sandbox.options());
        String link = weiss.invitation().link();
        Cli first = new Cli(folder, sandbox.password("nina"), Map.of(), "--home=nina", "login", "nina", link);
        assertThat(first.succeeds() + first.err())
                .contains(
                        "Logged in as nina@",
                        "names the server " + sandbox.server().host());
        assertThat(new Cli(folder, sandbox.password("nina"), Map.of(), "--home=nina", "login").succeeds())
                .contains("Logged in as nina@");

        as("nina", "share", link.replaceFirst("key=.{8}", "key=00000000")).fails(8, "nothing was shared");
        assertThat(as("nina", "share", link).succeeds())
                .contains("are those in the invitation")
                .containsPattern("weiss@.*sharing");
        assertThat(weiss.verify(Invitation.parse(as("nina", "invite").succeeds())))
                .isEqualTo(weiss.safetyNumber(sandbox.address("nina")));
        assertThat(as("nina", "invite", "--qr").succeeds()).contains("█▀▀▀▀▀█");

        Cli slip = as("nina", "share", "wiess");
        assertThat(slip.succeeds() + slip.err()).contains("waiting", "Did you mean weiss@");
        assertThat(as("nina", "remove", "wiess").succeeds()).contains("is removed");
        assertThat(as("nina", "status").succeeds()).doesNotContain("wiess");
        new Cli(folder, sandbox.password("nina"), Map.of(), "--home=second", "login", "nina", link)
                .fails(6, "--replace-keys");
        assertThat(folder.resolve("second/keys")).doesNotExist();
    }

    @Test
    @Tag("openfire")
    void eachFailureNamesItsCause() throws Exception {
        Address elena = sandbox.address("elena");
        String password = sandbox.password("elena");

        login("elena", "not it").fails(4, "Wrong password for " + elena);
        new Cli(folder, password, Map.of(), "login", elena, "--server", "127.0.0.1:" + closedPort())
                .fails(
                        3,
                        "connection refused. If the server has another name or port, give it with 'vicino login --server");
        new Cli(folder, password, Map.of(), "login", elena, "--server", server())
                .fails(4, sandbox.server().pin());
        Cli.run(folder, "login", elena, "--password", password).fails(2, "never an argument");
        Cli.run(folder, "nearby").fails(2, "vicino login");
        try (OpenfireServer bare = OpenfireServer.builder(Checkout.openfire()).start()) {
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

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }

    private static int closedPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private Cli login(String name, String input) throws IOException {
        return new Cli(
                folder,
                input,
                Map.of(),
                "login",
                sandbox.address(name),
                "--server",
                server(),
                "--pin",
                sandbox.server().pin(),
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
        return sandbox.server().host() + ":" + sandbox.server().port();
    }
}
