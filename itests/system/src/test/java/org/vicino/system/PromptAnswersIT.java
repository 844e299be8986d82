package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicino.api.Address;
import org.vicino.api.Terms;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.sandbox.Crowd;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Request;

/** The first seconds after people start to share, and the rules that still hold in them. */
class PromptAnswersIT extends InWorld {
    static Stream<Terms> everyMode() {
        return Stream.of(Terms.seek("grid:200"), Terms.hash("grid:200"), Terms.reach("grid:200", 400));
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void aRequestShowsInFiveSecondsAndBothHaveAnAnswerFifteenAfterTheSecondApproval(Terms terms) {
        // At points all through the interval, which so lie before, between and after the two users' slots.
        for (int offset : new int[] {1, 60, 120, 180, 228, 233}) {
            resetWorld();
            Session alice = join("alice", HERE);
            Session bob = join("bob", CLOSE);
            List<Alert> alerts = new CopyOnWriteArrayList<>();
            alice.onAlert(alerts::add);
            bob.onAlert(alerts::add);
            crowd.pass(1);
            pass(offset);

            alice.share(BOB, terms);
            pass(5);
            assertThat(bob.requests()).containsExactly(ALICE);
            bob.share(ALICE, terms);
            pass(15);
            await().atMost(Duration.ofSeconds(5))
                    .untilAsserted(() -> assertThat(alerts)
                            .as("after %d s", offset)
                            .extracting(Alert::buddy)
                            .containsExactlyInAnyOrder(ALICE, BOB));
            assertThat(alice.outlook().visible()).isTrue();

            crowd.pass(3);
            assertThat(crowd.ask(alice, bob)).isEqualTo("NEAR");
            assertThat(sealed(ALICE)).doesNotHaveDuplicates();
            assertThat(sealed(BOB)).doesNotHaveDuplicates();
            assertThat(crowd.problems).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void aClientThatStartsAgainIsSeenAtOnceUnderNewKeys(Terms terms) {
        Session bob = join("bob", CLOSE);
        Session alice = join("alice", HERE);
        bob.accept(ALICE);
        alice.share(BOB, terms);
        pass(20);
        crowd.remove(alice);

        alice = join("alice", AWAY);
        pass(15);
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
        assertThat(sealed(ALICE)).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void theFirstMinutesLookTheSameNearFarAndWithoutAPosition(Terms terms) {
        List<List<String>> traces = new ArrayList<>();
        for (Position place : Arrays.asList(CLOSE, AWAY, null)) {
            resetWorld();
            Instant start = world.sandbox.now();
            Session alice = join("alice", place);
            Session bob = join("bob", HERE);
            alice.share(BOB, terms);
            pass(3);
            bob.share(ALICE, terms);
            pass(400);
            // Lists are left out: their number depends on whether a notice overtakes the other client's turn.
            traces.add(trace(ALICE, start)
                    .lines()
                    .filter(line -> line.matches(".* (\\w*Update|Ask|Retract) .*"))
                    .toList());
        }
        assertThat(traces.get(0)).isNotEmpty().isEqualTo(traces.get(1)).isEqualTo(traces.get(2));
    }

    @Test
    void aGenerationThatTheServerProvokesSendsNoEarlyUpdate() {
        Session alice = join("alice", HERE);
        alice.share(BOB, Terms.seek("grid:200"));
        alice.share(CAROL, Terms.seek("grid:200"));
        join("bob", CLOSE);
        crowd.pass(2);
        long before = world.requests(ALICE, Request.Update.class).stream()
                .mapToLong(Request.Update::generation)
                .max()
                .orElseThrow();
        world.seen.clear();

        // A buddy's key appears, a grant is lost, and the connection drops: the server can do each at will.
        join("carol", CLOSE);
        world.call(ALICE, new Request.Withdraw(List.of(BOB)));
        world.server.dropConnections();
        crowd.pass(4);

        assertThat(world.requests(ALICE, Request.Update.class)).anyMatch(update -> update.generation() > before);
        assertUpdatesOnlyInSlots();
    }

    @Test
    void aServerThatHoldsUpTheEnvelopesCannotChooseTheTimeOfAnEarlyUpdate() {
        Session alice = join("alice", HERE);
        join("bob", CLOSE);
        crowd.pass(1);
        world.lie((sender, request, honest) -> request instanceof Request.Leave
                ? MockXmppServer.error("wait", "resource-constraint", "Later.")
                : honest.get());
        assertThatThrownBy(() -> alice.share(BOB, Terms.seek("grid:200"))).hasMessageContaining("is saved");
        pass(100);
        world.lie(World.Liar.HONEST);
        crowd.pass(4);
        assertUpdatesOnlyInSlots();
    }

    @Test
    void underTheVelocityDefenceUpdatesStayAnIntervalApart() {
        Session alice = world.join(
                "alice", HERE, world.options().withPromptAnswers(true).withMaxSpeed(2));
        join("bob", CLOSE);
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(2);
        alice.share(BOB, Terms.seek("grid:400"));
        crowd.pass(2);
        assertUpdatesOnlyInSlots();
    }

    @Test
    void aRetractionThatFailsIsMadeUpFor() {
        Session alice = join("alice", HERE);
        Session bob = join("bob", CLOSE);
        join("carol", CLOSE);
        alice.share(BOB, Terms.hash("grid:200"));
        bob.accept(ALICE);
        crowd.pass(3);
        world.lie((sender, request, honest) -> request instanceof Request.Retract
                ? MockXmppServer.error("wait", "resource-constraint", "Later.")
                : honest.get());
        assertThatThrownBy(() -> alice.share(CAROL, Terms.hash("grid:200"))).hasMessageContaining("is saved");
        assertThat(alice.outlook().visible()).isFalse();
        world.lie(World.Liar.HONEST);
        pass(20);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void aSharerWhoKeepsChangingKeysIsAskedAboutOnceMoreInAnIntervalAndAStrangerNever() {
        Session alice = join("alice", HERE);
        Session bob = join("bob", CLOSE);
        Session carol = join("carol", CLOSE);
        alice.accept(BOB);
        crowd.pass(1);
        world.seen.clear();
        bob.share(ALICE, Terms.reach("grid:200", 400));
        carol.share(ALICE, Terms.reach("grid:200", 400));
        for (int turn = 0; turn < 11; turn++) {
            pass(20);
            bob.rotate();
            carol.rotate();
        }
        List<String> asks = world.seen.stream()
                .filter(exchange -> exchange.sender().equals(ALICE) && exchange.parsed() instanceof Request.Ask)
                .map(World.Exchange::request)
                .toList();
        assertThat(asks).noneMatch(ask -> ask.contains("carol"));
        assertThat(asks)
                .filteredOn(ask -> ask.contains("bob"))
                .as("the scheduled request, and one more")
                .hasSizeBetween(1, 2);
    }

    @Test
    void theUserIsVisibleOnlyWhileTheServerHoldsAnUpdateWithAPosition() {
        Session alice = join("alice", null);
        join("bob", CLOSE);
        alice.share(BOB, Terms.seek("grid:200"));
        pass(10);
        crowd.place(alice, HERE);
        assertThat(alice.outlook().visible()).isFalse();
        crowd.passUntil(alice.outlook().nextUpdate().plusSeconds(1));
        assertThat(alice.outlook().visible()).isTrue();
        crowd.loseFix(alice);
        crowd.pass(4);
        assertThat(alice.outlook().visible()).isFalse();
    }

    private Session join(String name, Position place) {
        return world.join(name, place, world.options().withPromptAnswers(true).withAudience(Audience.ACCEPTED));
    }

    /** A notice travels in real time, so the virtual clock waits until every client has answered those on their way. */
    private void pass(int seconds) {
        await().pollInterval(Duration.ofMillis(5)).until(world.server::areNoticesAnswered);
        crowd.pass(Duration.ofSeconds(seconds));
    }

    /** The generation and the interval of each update, which together name its key. */
    private List<String> sealed(Address user) {
        return updates(user)
                .map(update -> update.request().replaceAll("(?s).*generation=.(\\d+).*interval=.(\\d+).*", "$1 $2"))
                .toList();
    }

    private Stream<World.Exchange> updates(Address user) {
        return world.seen.stream()
                .filter(exchange ->
                        exchange.sender().equals(user) && exchange.request().matches("(?s)<(reach-)?update .*"));
    }

    private void assertUpdatesOnlyInSlots() {
        assertThat(updates(ALICE)
                        .map(update -> update.time().toEpochMilli() % Crowd.INTERVAL.toMillis())
                        .distinct())
                .hasSize(1);
    }
}
