package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.vicino.system.InWorld.AWAY;
import static org.vicino.system.InWorld.CLOSE;
import static org.vicino.system.InWorld.HERE;
import static org.vicino.system.InWorld.assertFails;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jivesoftware.smack.StanzaCollector;
import org.jivesoftware.smack.filter.StanzaIdFilter;
import org.jivesoftware.smack.packet.Nonza;
import org.jivesoftware.smack.packet.StanzaError;
import org.jivesoftware.smack.packet.XmlEnvironment;
import org.jivesoftware.smack.tcp.XMPPTCPConnection;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Account;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.Sandbox;
import org.vicino.scratch.openfire.KeyStores;

@Tag("openfire")
class OpenfireIT extends OnOpenfire {
    private static final String HELLO = "<hello xmlns='urn:vicino:1'/>";

    @Test
    void oneRequestCoversBuddiesOfBothModesUnderAllThreeSemantics() {
        Session asker = join(null);
        Session seek = join(HERE);
        Session hash = join(HERE);
        seek.share(asker.user(), Terms.seek("grid:200"));
        hash.share(asker.user(), Terms.hash("grid:200"));
        Granularity grid = vicino().granularity("grid:200", note -> {});
        Set<List<Boolean>> patterns = new HashSet<>();

        for (int metres = 0; metres <= 800; metres += 50) {
            crowd.pass(1);
            Position place = Crowd.moved(HERE, 90, metres);
            asker.moveTo(place);
            List<Boolean> pattern = new ArrayList<>();
            for (Semantics semantics : Semantics.values()) {
                boolean near = grid.isNear(grid.granuleOf(HERE), new Circle(place, 400), semantics);
                assertThat(asker.ask(new Query(400, semantics)).stream().map(Crowd::verdict))
                        .hasSize(2)
                        .containsOnly(near ? "NEAR" : "FAR");
                pattern.add(near);
            }
            patterns.add(pattern);
        }
        assertThat(patterns)
                .as("the semantics differ, in the order all, half, any")
                .hasSize(4);
        assertThat(crowd.problems).isEmpty();
    }

    @Test
    void alertsTellOfComingNearAndOfLeaving() {
        Session alice = join(HERE);
        Session bob = join(AWAY);
        List<Alert.Change> alerts = new CopyOnWriteArrayList<>();
        alice.onAlert(alert -> alerts.add(alert.change()));
        bob.share(alice.user(), Terms.hash("grid:200"));

        for (Position place : List.of(AWAY, CLOSE, AWAY)) {
            crowd.place(bob, place);
            crowd.pass(5);
        }

        assertThat(alerts).containsExactly(Alert.Change.CAME_NEAR, Alert.Change.LEFT);
    }

    @Test
    void aKeyWaitsForABuddyWhoIsOfflineAndForOneWhoHasNeverLoggedIn() {
        Session alice = join(HERE);
        String offline = newName();
        String unborn = newName();
        crowd.remove(join(offline, CLOSE));
        alice.share(Offer.to(List.of(sandbox.address(offline), sandbox.address(unborn)), Terms.hash("grid:200")));
        assertThat(alice.shares())
                .extracting(Share::state)
                .containsExactlyInAnyOrder(Share.State.ACTIVE, Share.State.WAITING_FOR_KEY);
        crowd.pass(1);

        assertThat(crowd.ask(join(offline, CLOSE), alice)).isEqualTo("NEAR");
        Session newcomer = join(unborn, CLOSE);
        crowd.pass(2);
        assertThat(crowd.ask(newcomer, alice)).isEqualTo("NEAR");
    }

    @Test
    void aRevocationReachesAnOfflineBuddyAndLeavesTheOthersAlone() {
        Session alice = join(HERE);
        Session bob = join(CLOSE);
        String name = newName();
        Session carol = join(name, CLOSE);
        alice.share(Offer.to(List.of(bob.user(), carol.user()), Terms.seek("grid:200")));
        crowd.pass(1);
        assertThat(crowd.ask(carol, alice)).isEqualTo("NEAR");
        crowd.remove(carol);

        alice.revoke(carol.user());

        assertThat(join(name, CLOSE).ask()).isEmpty();
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void keysAndEnvelopesOutliveARestartInOpenfiresDatabase() {
        Session alice = join(HERE);
        String name = newName();
        crowd.remove(join(name, CLOSE));
        alice.share(sandbox.address(name), Terms.seek("grid:200"));
        crowd.pass(1);
        crowd.remove(alice);

        sandbox.server().restart();

        assertThat(crowd.ask(join(name, CLOSE), alice)).isEqualTo("NEAR");
    }

    @Test
    void neitherTheDatabaseNorTheLogHoldsAPositionAGranuleOrAGranularity() {
        Session alice = join(HERE);
        alice.share(join(CLOSE).user(), Terms.seek("grid:200"));
        alice.share(join(CLOSE).user(), Terms.hash("grid:1600"));
        crowd.pass(2);

        StringBuilder stored = new StringBuilder(sandbox.server().log());
        for (List<String> table : sandbox.server()
                .query("SELECT table_name FROM information_schema.tables WHERE table_schema = 'PUBLIC'")) {
            stored.append(sandbox.server().query("SELECT * FROM " + table.get(0)));
        }
        List<String> secrets = new ArrayList<>(List.of(
                "45.464",
                "grid:",
                Bytes.utf8("grid:").hex(),
                Bytes.utf8("45.46").hex()));
        for (String spec : List.of("grid:200", "grid:1600")) {
            long index = vicino().granularity(spec, note -> {}).granuleOf(HERE).value();
            secrets.addAll(List.of("" + index, String.format("%016x", index)));
        }
        assertThat(stored.toString().toLowerCase(Locale.ROOT))
                .contains(alice.user().text())
                .doesNotContain(secrets)
                .doesNotContain(" error ");
    }

    @Test
    void theCertificateIsVerifiedUnlessItIsThePinnedOne() {
        Account pinned = sandbox.account(newName());
        Account unpinned = Account.of(pinned.address(), pinned.password(), pinned.home())
                .withServer(sandbox.server().host(), sandbox.server().port());

        assertFails(Kind.UNTRUSTED, "fingerprint " + sandbox.server().pin(), () -> vicino().connect(unpinned));
        assertFails(Kind.UNTRUSTED, "is not the pinned one", () -> vicino().connect(pinned.withPin("00".repeat(32))));
    }

    @Test
    void aSecondClientOfOneAccountIsRefusedAndTheFirstGoesOn() {
        String name = newName();
        Session first = join(name, HERE);
        if (sandbox.server().version().startsWith("4.")) {
            // Against RFC 6121, this version passes no ping to a client that has sent no presence.
            first.goOnline(message -> {});
        }
        Account account = sandbox.account(name);
        Path copy = Sandbox.copyKeys(account.home(), sandbox.home("copy"));
        Account second = new Account(
                account.address(),
                account.password(),
                copy,
                account.server(),
                account.pin(),
                account.service(),
                account.passphrase());

        assertFails(
                Kind.IN_USE, "Another Vicino client is signed in", () -> vicino().connect(second, sandbox.options()));
        assertThat(first.ask()).isEmpty();
    }

    @Test
    void aMalformedStanzaGetsAnErrorThatNamesTheCauseAndTheConnectionLivesOn() throws Exception {
        XMPPTCPConnection raw = rawClient(newName());
        Map<String, String> causes = Map.of(
                "<update xmlns='urn:vicino:1' group='1' generation='1' interval='0'>???</update>",
                "needs base64",
                "<update xmlns='urn:vicino:1' group='x' generation='1' interval='0'>" + "A".repeat(64) + "</update>",
                "whole number from 1 to 16",
                "<lookup xmlns='urn:vicino:1'><item/></lookup>",
                "lacks the attribute 'buddy'",
                "<locate xmlns='urn:vicino:1'/>",
                "no request <locate>",
                "<hello xmlns='urn:vicino:2'/>",
                "not in the namespace urn:vicino:1",
                "<hello xmlns='urn:vicino:1'>" + "x".repeat(200_000) + "</hello>",
                "max-bytes");
        try {
            for (Map.Entry<String, String> cause : causes.entrySet()) {
                assertThat(send(raw, cause.getKey()).getError().getDescriptiveText())
                        .contains(cause.getValue());
            }
            assertThat(send(raw, HELLO).getError()).isNull();
        } finally {
            raw.disconnect();
        }
    }

    @Test
    void messagesArriveBehindThoseThatJavaCannotParseWhetherStoredOrNot() throws Exception {
        String name = newName();
        crowd.remove(join(name, HERE));
        List<String> inbox = new CopyOnWriteArrayList<>();

        List<String> stored = sendBehindOddMessages(name, "stored");
        join(name, HERE).goOnline(message -> inbox.add(message.text()));
        await().untilAsserted(() -> assertThat(inbox).containsAll(stored));

        List<String> relayed = sendBehindOddMessages(name, "relayed");
        await().untilAsserted(() -> assertThat(inbox).containsAll(relayed));
        assertThat(crowd.problems)
                .isNotEmpty()
                .allSatisfy(problem -> assertThat(problem).hasMessageContaining("malformed <message>"));
    }

    /** Returns the texts of the plain messages, each of which followed an odd one. */
    private List<String> sendBehindOddMessages(String name, String label) throws Exception {
        List<String> texts = new ArrayList<>();
        List<String> children = List.of(
                "<x xmlns='" + "n".repeat(1100) + "'/>",
                "<x xmlns='a'>".repeat(120) + "</x>".repeat(120),
                "<x xmlns='a&amp;b'/>",
                "<x xmlns='a&quot;b'/>",
                "<x xmlns='a&lt;b'/>");
        XMPPTCPConnection sender = rawClient(newName());
        try {
            String start = "<message type='chat' to='" + sandbox.address(name) + "'><body>";
            for (String child : children) {
                String text = label + texts.size();
                texts.add(text);
                sender.sendNonza(new Text(start + "odd</body>" + child + "</message>"));
                sender.sendNonza(new Text(start + text + "</body></message>"));
            }
            // Openfire takes a client's stanzas in order, so it has dealt with the messages once it answers.
            assertThat(send(sender, HELLO).getError()).isNull();
        } finally {
            sender.disconnect();
        }
        return texts;
    }

    @Test
    void anAnonymousSessionIsRefusedButNotAnAccountWhoseAddressLooksLikeOne() throws Exception {
        sandbox.server().setProperty("xmpp.auth.anonymous", "true");
        String name = newName();
        XMPPTCPConnection anonymous =
                rawClient(XMPPTCPConnectionConfiguration.builder().performSaslAnonymousAuthentication());
        XMPPTCPConnection lookalike = rawClient(credentials(name).setResource(name));
        try {
            assertThat(send(anonymous, HELLO).getError())
                    .returns(StanzaError.Condition.forbidden, StanzaError::getCondition)
                    .returns(
                            "Vicino serves no anonymous sessions. Sign in with an account.",
                            StanzaError::getDescriptiveText);
            assertThat(send(lookalike, HELLO).getError()).isNull();
        } finally {
            anonymous.disconnect();
            lookalike.disconnect();
        }
    }

    private XMPPTCPConnectionConfiguration.Builder credentials(String name) {
        return XMPPTCPConnectionConfiguration.builder().setUsernameAndPassword(name, sandbox.password(name));
    }

    private XMPPTCPConnection rawClient(String name) throws Exception {
        return rawClient(credentials(name));
    }

    private XMPPTCPConnection rawClient(XMPPTCPConnectionConfiguration.Builder login) throws Exception {
        XMPPTCPConnection connection = new XMPPTCPConnection(login.setXmppDomain(
                        sandbox.server().domain())
                .setHost(sandbox.server().host())
                .setPort(sandbox.server().port())
                .setCustomX509TrustManager(KeyStores.trusting(sandbox.server().certificate()))
                .build());
        connection.setUseStreamManagement(false);
        connection.connect().login();
        return connection;
    }

    private org.jivesoftware.smack.packet.Stanza send(XMPPTCPConnection connection, String payload) throws Exception {
        String id = UUID.randomUUID().toString();
        try (StanzaCollector reply = connection.createStanzaCollector(new StanzaIdFilter(id))) {
            connection.sendNonza(new Text("<iq type='set' id='" + id + "' to='vicino."
                    + sandbox.server().domain() + "'>" + payload + "</iq>"));
            return reply.nextResult(20_000);
        }
    }

    private record Text(String xml) implements Nonza {
        @Override
        public String getNamespace() {
            return "jabber:client";
        }

        @Override
        public String getElementName() {
            return "iq";
        }

        @Override
        public CharSequence toXML(XmlEnvironment environment) {
            return xml;
        }
    }
}
