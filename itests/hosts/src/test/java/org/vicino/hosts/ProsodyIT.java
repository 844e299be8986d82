package org.vicino.hosts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.vicino.api.Proximity.FAR;
import static org.vicino.api.Proximity.NEAR;
import static org.vicino.hosts.Users.AIRPORT;
import static org.vicino.hosts.Users.DUOMO;
import static org.vicino.hosts.Users.SCALA;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vicino.api.Suggestion;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.scratch.TextSocket;

/** Ann, on the component's own domain, shares by C-Hide&amp;Seek. Bob, on another, shares by C-Hide&amp;Hash. */
class ProsodyIT extends OnProsody {
    private static final Map<String, String> SECRET = Map.of("VICINO_COMPONENT_SECRET", "not the secret");

    private Program node;

    @BeforeAll
    void share() throws Exception {
        serve();
        users.join(ANN, prosody.door(), Optional.empty());
        users.join(BOB, prosody.door(), Optional.of(NODE_A)).share(ANN, Terms.hash("grid:200"));
        users.of(ANN).share(BOB, Terms.seek("grid:200"));
    }

    private void serve() throws IOException {
        node = zip.serve(NODE_A, prosody, users, "--suggest=Blocks=grid:400").awaitOutput(Installation.SERVING);
    }

    @Test
    void buddiesOnTwoDomainsSeeEachOtherComeAndGoByBothProtocols() {
        users.assertThatTheyPartAndMeet(ANN, BOB);
    }

    @Test
    void reachModeWorksThroughTheComponent() {
        try {
            users.of(ANN).share(BOB, Terms.reach("grid:200", 400));
            users.assertThatTheyPartAndMeet(ANN, BOB);
        } finally {
            users.of(ANN).share(BOB, Terms.seek("grid:200"));
        }
    }

    @Test
    void aUserOfADomainThatIsNotAllowedIsToldSo() {
        assertThatThrownBy(() -> users.join(EVE, prosody.door(), Optional.of(NODE_A)))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("not open to users of c.test");
    }

    @Test
    void clientsGetTheOperatorsIntervalAndCatalogue() {
        assertThat(users.of(ANN).interval().length()).isEqualTo(Users.INTERVAL);
        assertThat(users.of(ANN).catalogue()).extracting(Suggestion::label).containsExactly("Blocks");
    }

    @Test
    void theEmbeddedDatabaseKeepsWhatWasAcknowledgedJustBeforeAKill() throws Exception {
        users.settleAt(Map.of(ANN, DUOMO, BOB, SCALA));
        node.kill();
        assertThatThrownBy(users.of(ANN)::ask).hasMessageContaining("not running");
        assertThat(filesThatHold(Prosody.SECRET.substring(6))).isEmpty();

        serve();
        assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, NEAR));
        assertThat(users.seenBy(BOB)).isEqualTo(Map.of(ANN, NEAR));
    }

    @Test
    void theComponentComesBackAfterARestartOfTheXmppServer() throws Exception {
        long connections = node.count(Installation.SERVING);
        prosody.restart();
        await().atMost(Program.PATIENCE).until(() -> node.count(Installation.SERVING) > connections);

        users.settleAt(Map.of(ANN, DUOMO, BOB, AIRPORT));
        assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, FAR));
        assertThat(users.seenBy(BOB)).isEqualTo(Map.of(ANN, FAR));
    }

    @Test
    void noStanzaThatProsodyPassesOnEndsTheConnection() throws Exception {
        String log = node.output();
        String get = "<iq type='get' id='1' to='" + NODE_A + "'>%s</iq>";
        try (TextSocket ann = Prosody.rawClient(ANN, prosody.door().port())) {
            for (String payload : List.of(
                    "<a xmlns='urn:vicino:1'>" + "<a>".repeat(500) + "</a>".repeat(501),
                    "<" + "n".repeat(5000) + " xmlns='urn:vicino:1'/>",
                    "<a xmlns='urn:vicino:1'>" + ">".repeat(200_000) + "</a>",
                    "<a xmlns='urn:other' xmlns:p='urn:p' p:b='/>'><![CDATA[</iq>]]></a>")) {
                assertThat(ann.exchange(get.formatted(payload), "</iq>"))
                        .contains("type='error'", "from='" + NODE_A + "'")
                        .doesNotContain("Component unavailable");
            }
            // Escaped in a reply, this id would pass Prosody's limit on a component's stanzas.
            String ping = get.formatted("<ping xmlns='urn:xmpp:ping'/>");
            String longId = ping.replace("'1'", "'" + "\"".repeat(200_000) + "'");
            assertThat(ann.exchange(longId + "<message to='" + NODE_A + "'/>" + ping, "/>"))
                    .contains("type='result'", "id='1'");
        }
        assertThat(node.output()).isEqualTo(log);
    }

    @Test
    void aWrongSecretEndsTheCommandWithItsCause() throws Exception {
        assertThat(zip.run("wrong", SECRET, "serve", NODE_B, "--server", prosody.components())
                        .endsWith(4))
                .endsWith("vicino: The XMPP server at " + prosody.components() + " refused the secret of " + NODE_B
                        + ".\n");
    }

    @Test
    void aServerThatIsDownEndsTheCommandWithItsCause() throws Exception {
        try (Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress("127.0.0.1", 0));
            String server = "127.0.0.1:" + deaf.getLocalPort();
            assertThat(zip.run("down", Map.of(), "serve", NODE_B, "--server", server)
                            .type("typed secret")
                            .endsWith(3))
                    .endsWith("vicino: Cannot reach the XMPP server at " + server + ": connection refused.\n");
        }
    }

    @Test
    void aSecondProcessCannotOpenTheEmbeddedDatabase() throws Exception {
        assertThat(zip.serve(NODE_A, prosody, users).endsWith(6))
                .contains("Another server is using the embedded database");
    }

    @Test
    void aMistypedSettingEndsTheCommandAndListsTheRealOnes() throws Exception {
        assertThat(zip.serve(NODE_B, prosody, users, "--set=max-test=3").endsWith(2))
                .contains("There is no setting 'max-test'", "max-tests");
    }

    private List<Path> filesThatHold(String text) throws IOException {
        try (Stream<Path> files = Files.walk(zip.home(NODE_A).resolve("server"))) {
            List<Path> all = new ArrayList<>();
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file, ISO_8859_1).contains(text)) {
                    all.add(file);
                }
            }
            return all;
        }
    }
}
