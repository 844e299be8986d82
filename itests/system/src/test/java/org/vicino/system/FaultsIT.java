package org.vicino.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.vicino.system.InWorld.assertFails;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyring;
import org.vicino.api.server.Registration;
import org.vicino.sandbox.Crowd;
import org.vicino.wire.Request;

/** Crashes of the client, lost connections and data, and bad input. {@link ServerCrashIT} kills Openfire. */
class FaultsIT extends InWorld {
    /** Sharing is outbox, lookup, leave; rotation is outbox, leave; revocation is outbox, withdraw, leave. */
    @ParameterizedTest(name = "at {0} number {1}, carried out: {2}")
    @CsvSource({
        "Publish, 1, true",
        "Outbox, 1, false",
        "Lookup, 1, true",
        "Leave, 1, false",
        "Leave, 1, true",
        "Outbox, 2, false",
        "Leave, 2, true",
        "Outbox, 3, false",
        "Withdraw, 1, false",
        "Withdraw, 1, true",
        "Leave, 3, true"
    })
    void aClientKilledInTheMiddleOfAChangeRecoversByItself(String kind, int number, boolean carriedOut)
            throws Exception {
        Session bob = world.join("bob", CLOSE);
        Session carol = world.join("carol", CLOSE);
        CompletableFuture<Process> doomed = new CompletableFuture<>();
        AtomicInteger count = new AtomicInteger();
        world.lie((sender, request, honest) -> {
            if (!request.getClass().getSimpleName().equals(kind) || count.incrementAndGet() != number) {
                return honest.get();
            }
            String reply = carriedOut ? honest.get() : "";
            doomed.join().toHandle().destroyForcibly();
            doomed.join().onExit().join();
            return reply;
        });
        doomed.complete(DoomedClient.start(world, "script"));
        String printed = new String(doomed.get().getInputStream().readAllBytes(), UTF_8);
        assertThat(doomed.get().waitFor()).as(printed).isEqualTo(128 + 9);
        world.lie(World.Liar.HONEST);

        Session alice = world.join("alice", HERE);
        crowd.pass(2);

        // A change is on disk before the server hears of it, so the one that was cut off stands.
        boolean shared = !kind.equals("Publish");
        boolean revoked = printed.contains("rotated");
        assertThat(bob.ask().stream().map(Crowd::verdict)).isEqualTo(shared ? List.of("NEAR") : List.of());
        assertThat(carol.ask().stream().map(Crowd::verdict))
                .isEqualTo(shared && !revoked ? List.of("NEAR") : List.of());
        assertThat(alice.shares()).hasSize(shared ? (revoked ? 1 : 2) : 0);
    }

    @Test
    void aClientKilledWhileItWritesLeavesAWholeKeyFile() throws Exception {
        Random random = new Random(2026);
        Bytes identity;
        try (Keyring keys = world.keysOf("alice")) {
            identity = keys.identity();
        }
        for (int kill = 0; kill < 3; kill++) {
            Process doomed = DoomedClient.start(world, "churn");
            int writes = 1 + random.nextInt(200);
            assertThat(doomed.inputReader().lines().limit(writes))
                    .hasSize(writes)
                    .containsOnly("saved");
            doomed.destroyForcibly().waitFor();

            try (Keyring keys = world.keysOf("alice")) {
                assertThat(keys.identity()).isEqualTo(identity);
            }
        }
    }

    @Test
    void aRunningClientReconnectsByItself() {
        world.join("bob", CLOSE);
        // With prompt answers, she would be back before the test has seen her gone.
        world.join("alice", HERE, world.automatic().withPromptAnswers(false)).share(BOB, Terms.seek("grid:200"));

        world.server.dropConnections();
        await().until(() -> world.server.online().isEmpty());
        world.sandbox.setTime(world.sandbox.now().plusSeconds(20));

        await().until(() -> world.server.online().stream().anyMatch(address -> address.startsWith(ALICE + "/")));
    }

    @Test
    void noBacklogIsSentAfterAnOutageAndARevocationMadeDuringItIsDelivered() {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        Session carol = world.join("carol", CLOSE);
        alice.share(Offer.to(List.of(BOB, CAROL), Terms.seek("grid:200")));
        world.server.offerTls(false);
        world.server.dropConnections();
        assertThatThrownBy(() -> alice.revoke(CAROL)).hasMessageContaining("Your change is saved");
        crowd.pass(3);

        world.server.offerTls(true);
        Instant back = world.sandbox.now();
        crowd.pass(1);

        assertThat(world.requests(ALICE, Request.Update.class))
                .extracting(Request.Update::interval)
                .containsExactly(back);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        assertThat(carol.ask()).isEmpty();
    }

    @Test
    void aSessionOpensWithNoNetworkAndWhatTheUserDidMeanwhileIsDeliveredLater() {
        Session before = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        Session carol = world.join("carol", CLOSE);
        before.share(Offer.to(List.of(BOB, CAROL), Terms.seek("grid:200")));
        crowd.remove(before);
        world.server.offerTls(false);

        Session alice = crowd.add(
                world.felix
                        .require(Vicino.class)
                        .open(world.sandbox.account("alice", world.home("alice")), world.options()),
                HERE);
        assertThat(alice.goOnline(message -> {}).contacts()).isEmpty();
        assertThat(alice.shares()).hasSize(2);
        alice.setPaused(true);
        assertThatThrownBy(() -> alice.revoke(CAROL)).hasMessageContaining("Your change is saved");
        assertThat(alice.shares()).extracting(Share::buddy).containsExactly(BOB);
        crowd.pass(1);
        assertThat(world.store().grantsFrom(ALICE)).hasSize(2);

        world.server.offerTls(true);
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_POSITION");
        assertThat(carol.ask()).isEmpty();
    }

    @Test
    void anUpdateThatWasSleptThroughIsNotSentLate() {
        Session alice = world.join("alice", HERE);
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(1);
        Instant sent = world.seen.stream()
                .filter(each -> each.parsed() instanceof Request.Update)
                .findFirst()
                .orElseThrow()
                .time();

        world.sandbox.setTime(sent.plus(Crowd.INTERVAL.multipliedBy(5)).plusSeconds(60));
        alice.runDue();

        assertThat(world.requests(ALICE, Request.Update.class)).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void whatTheServerLosesIsRestoredWithinTwoIntervals(Mode mode) {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        alice.share(BOB, Terms.of(mode, "grid:200"));
        crowd.pass(1);

        List.of(ALICE, BOB).forEach(world.sandbox.provider()::deleteUser);
        crowd.pass(2);

        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void oneBuddysBadEnvelopeOrUnknownAlgorithmAffectsNobodyElse() {
        Session bob = world.join("bob", CLOSE);
        world.join("alice", HERE).share(BOB, Terms.hash("grid:200"));
        Map<String, Terms> odd = Map.of(
                "carol", Terms.hash("hexagons:9"),
                "dario", Terms.hash("grid:200").withHash("sha-4"),
                "elena", Terms.hash("grid:-1"),
                "fabio", Terms.hash("geojson:/etc/passwd"));
        odd.forEach(this::shareUnchecked);
        Address gianni = World.address("gianni");
        world.call(gianni, new Request.Publish(new Registration(Bytes.utf8("no key"), "x"), Optional.empty(), false));
        world.call(gianni, new Request.Leave(List.of(new Request.Parcel(BOB, 1, 1, 8, Bytes.utf8("no envelope")))));
        crowd.pass(1);

        assertThat(bob.ask().stream().map(Crowd::verdict))
                .containsExactly("NEAR", "UNSUPPORTED", "UNSUPPORTED", "UNSUPPORTED", "UNSUPPORTED", "BAD_ENVELOPE");
        assertThat(Crowd.about(CAROL, bob.ask()).doubt().orElseThrow().text()).contains("'hexagons'");
    }

    @Test
    void noStanzaDropsTheConnection() {
        Session alice = world.join("alice", HERE);
        Set<String> before = world.server.online();
        List<String> malformed = List.of(
                "<iq type='get' id='1' from='eve@mock.test/x'/>",
                "<iq type='nonsense' id='2'><a xmlns='b'/></iq>",
                "<iq id='3'><a xmlns='b'/></iq>",
                "<presence from='eve@mock.test/x'><priority>high</priority></presence>",
                "<message from='@@/'><body>hi</body></message>",
                "<message>" + "<a xmlns='b'>".repeat(20_000) + "</a>".repeat(20_000) + "</message>");

        malformed.forEach(xml -> world.server.inject(ALICE.text(), xml));
        world.server.inject(
                ALICE.text(), "<iq type='get' id='4' from='mock.test'><query xmlns='jabber:iq:version'/></iq>");
        alice.ask();

        assertThat(world.server.online()).isEqualTo(before);
        assertThat(world.requests(ALICE, Request.Publish.class)).hasSize(1);
        assertThat(crowd.problems)
                .hasSize(malformed.size())
                .allSatisfy(problem -> assertThat(problem).hasMessageContaining("malformed"));
    }

    @Test
    void noRandomStanzaDropsTheConnection() {
        Session alice = world.join("alice", HERE);
        alice.goOnline(message -> {});
        Random random = new Random(2026);

        for (int i = 0; i < 1500; i++) {
            world.server.inject(ALICE.text(), RandomXml.stanza(random));
        }
        alice.ask();

        assertThat(world.requests(ALICE, Request.Hello.class)).as("sign-ins").hasSize(1);
        assertThat(crowd.problems).isNotEmpty();
    }

    @Test
    void aMalformedReplyFailsOneRequestOnly() {
        Session alice = world.join("alice", HERE);
        world.lie((sender, request, honest) ->
                request instanceof Request.Ask ? "<answers xmlns='urn:vicino:1'/>" : honest.get());
        assertFails(VicinoException.Kind.REFUSED, "<answers> lacks the attribute 'inbox'", alice::ask);

        world.lie(World.Liar.HONEST);
        assertThat(alice.ask()).isEmpty();
    }

    @Test
    void aServerWithoutTlsOrWithoutTheServiceIsNamedAsSuch() {
        world.sandbox.listService(false);
        assertFails(VicinoException.Kind.NO_SERVICE, "install the Vicino plugin", () -> world.join("alice", HERE));
        world.server.offerTls(false);
        assertFails(VicinoException.Kind.UNTRUSTED, "does not offer TLS", () -> world.join("alice", HERE));
    }

    /** Shares as a client would that has bundles which Bob lacks. */
    private void shareUnchecked(String name, Terms terms) {
        try (ModifiedClient sharer = new ModifiedClient(world, name)) {
            sharer.share(BOB, terms, Bytes.EMPTY, world.interval());
        }
    }
}
