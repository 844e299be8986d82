package org.vicino.browser.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.vicino.browser.page.PlainClient.jid;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jivesoftware.smack.XMPPException;
import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.Presence;
import org.jivesoftware.smack.packet.SimpleIQ;
import org.jivesoftware.smack.packet.StanzaBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Offer;
import org.vicino.api.Proximity;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.sandbox.Timeline;

/** What the page needs from the library. The other side of each chat is plain Smack. */
@Tag("openfire")
class ChatAndAreasIT {
    private static final Duration INTERVAL = Duration.ofMinutes(4);
    private static final Position DUOMO = new Position(45.4642, 9.19);
    private static final Position BRERA = new Position(45.4720, 9.1880);

    private static FelixHost felix;
    private static OpenfireSandbox sandbox;

    private final List<Chat.Message> inbox = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start(@TempDir Path folder) {
        felix = Checkout.startClient(folder);
        sandbox =
                OpenfireSandbox.start(felix.require(Vicino.class), INTERVAL, Optional.of(Instant.now()), unused -> {});
    }

    @AfterAll
    static void stop() {
        sandbox.close();
        felix.close();
    }

    @Test
    void onlyASessionThatGoesOnlineTakesMessages() throws Exception {
        Session ada = sandbox.join("ada", sandbox.options());
        try (PlainClient plain = new PlainClient(sandbox, "abel")) {
            plain.write(ada.user(), "during a brief command");
            ada.ask();
            ada.close();
            plain.write(ada.user(), "while offline");

            Chat chat = sandbox.join("ada", sandbox.options()).goOnline(inbox::add);
            await().until(() -> inbox.size() == 2);
            plain.write(ada.user(), "<b>live</b> & 👋");
            await().until(() -> inbox.size() == 3);
            assertThat(inbox)
                    .extracting(Chat.Message::text)
                    .containsExactly("during a brief command", "while offline", "<b>live</b> & 👋");
            assertThat(inbox).extracting(Chat.Message::from).containsOnly(sandbox.address("abel"));

            assertThatThrownBy(() -> chat.send(sandbox.address("abel"), "bell \u0007"))
                    .isInstanceOf(VicinoException.class)
                    .hasMessageContaining("control character");
            chat.send(sandbox.address("abel"), "one\ntwo <&> 👋");
            await().until(() -> plain.messages.equals(List.of("one\ntwo <&> 👋")));
        }
    }

    @Test
    void presenceNeedsConsentGivesNoKeyAndTellsNothingElse() throws Exception {
        Session bea = sandbox.join("bea", sandbox.options());
        Chat chat = bea.goOnline(inbox::add);
        Address boris = sandbox.address("boris");
        try (PlainClient plain = new PlainClient(sandbox, "boris")) {
            plain.roster.sendSubscriptionRequest(jid(bea.user()));
            await().until(() ->
                    chat.contacts().equals(List.of(new Chat.Contact(boris, "", Chat.Presence.UNKNOWN, true))));
            assertThat(plain.roster.getPresence(jid(bea.user())).isAvailable()).isFalse();

            chat.befriend(boris);
            await().until(() -> plain.roster.getPresence(jid(bea.user())).isAvailable());
            await().until(() -> chat.contacts().get(0).presence() == Chat.Presence.ONLINE);
            assertThat(chat.contacts().get(0).asking()).isFalse();
            assertThat(bea.shares()).isEmpty();
            plain.connection.sendStanza(
                    StanzaBuilder.buildPresence().setMode(Presence.Mode.away).build());
            await().until(() -> chat.contacts().get(0).presence() == Chat.Presence.AWAY);

            chat.send(boris, "before");
            await().until(() -> plain.messages.contains("before"));
            plain.presences.clear();
            bea.moveTo(DUOMO);
            runIntervals(1, List.of(bea));
            bea.setPaused(true);
            bea.moveTo(BRERA);
            runIntervals(1, List.of(bea));
            chat.send(boris, "after");
            await().until(() -> plain.messages.contains("after"));
            assertThat(plain.presences).noneMatch(presence -> jid(bea.user()).isParentOf(presence.getFrom()));

            for (Map.Entry<String, String> query : Map.of(
                            "urn:xmpp:time", "time", "jabber:iq:time", "query", "jabber:iq:version", "query")
                    .entrySet()) {
                IQ question = new SimpleIQ(query.getValue(), query.getKey()) {};
                question.setTo(plain.roster.getPresence(jid(bea.user())).getFrom());
                assertThatThrownBy(() -> plain.connection.sendIqRequestAndWaitForResponse(question))
                        .isInstanceOf(XMPPException.XMPPErrorException.class)
                        .hasMessageContaining("feature-not-implemented");
            }
        }
        await().until(() -> chat.contacts().get(0).presence() == Chat.Presence.OFFLINE);
    }

    @Test
    void aSessionIsOnlineAgainAfterTheServerRestarts() throws Exception {
        Session cleo = sandbox.join("cleo", sandbox.options());
        cleo.onProblem(expectedWhileTheServerIsDown -> {});
        cleo.goOnline(inbox::add);
        sandbox.server().restart();
        try (PlainClient plain = new PlainClient(sandbox, "cyril")) {
            plain.write(cleo.user(), "during the outage");
        }
        runIntervals(1, List.of(cleo));
        await().until(() -> inbox.size() == 1);
        assertThat(inbox.get(0).text()).isEqualTo("during the outage");
    }

    @Test
    void answersCarryAreasAndFollowEachBuddysThreshold() {
        List<Session> all = List.of("dana", "hash", "hush", "seek").parallelStream()
                .map(name -> sandbox.join(name, sandbox.options()))
                .toList();
        Session dana = all.get(0);
        all.get(1).share(dana.user(), Terms.hash("grid:200"));
        all.get(2).share(dana.user(), Terms.hash("grid:200"));
        all.get(3).share(dana.user(), Terms.seek("grid:200"));
        Timeline.run(
                all,
                sandbox::setTime,
                sandbox.now().plus(INTERVAL.multipliedBy(3)),
                (session, time) -> session.moveTo(session == dana ? DUOMO : BRERA));
        Granularity grid = dana.granularity(Offer.to(List.of(), Terms.seek("grid:200")));

        List<Answer> far = dana.ask();
        assertThat(far)
                .extracting(Answer::proximity)
                .containsOnly(Proximity.FAR)
                .hasSize(3);
        assertThat(far.get(0).area()).isEmpty();
        assertThat(far.get(2).area().orElseThrow().regions()).containsExactly(grid.regionOf(grid.granuleOf(BRERA)));

        Semantics any = Semantics.MINIMUM_DISTANCE;
        dana.setQuery(new Query(400, any, Map.of(sandbox.address("hush"), 1000.0, sandbox.address("seek"), 1000.0)));
        List<Answer> wider = dana.ask();
        assertThat(wider).extracting(Answer::proximity).containsExactly(Proximity.FAR, Proximity.NEAR, Proximity.NEAR);
        assertThat(wider.get(1).area().orElseThrow().granules())
                .isEqualTo(grid.candidates(new Circle(DUOMO, 1000), any))
                .contains(grid.granuleOf(BRERA));
    }

    private static void runIntervals(int count, List<Session> sessions) {
        Timeline.run(
                sessions, sandbox::setTime, sandbox.now().plus(INTERVAL.multipliedBy(count)), (session, time) -> {});
    }
}
