package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.server.ReachStore;
import org.vicino.api.server.StoredUpdate;
import org.vicino.sandbox.Crowd;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** No server can pass off an old update as a new one, and a restart forgets nothing that guards the user. */
class FreshnessIT extends InWorld {
    private Session alice;
    private Session bob;
    private final List<Alert> alerts = new CopyOnWriteArrayList<>();

    @BeforeEach
    void join() {
        alerts.clear();
        alice = world.join("alice", HERE);
        bob = world.join("bob", CLOSE);
        bob.share(ALICE, Terms.seek("grid:200"));
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aServerThatStatesIntervalsOfADayCannotReplayYesterdaysUpdate(Mode mode) {
        Instant midnight = world.sandbox.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1));
        world.sandbox.setTime(midnight);
        alice.share(BOB, Terms.of(mode, "grid:200"));
        crowd.remove(bob);
        crowd.pass(1);
        List<StoredUpdate> old = world.store().updatesOf(List.of(ALICE), midnight);
        List<ReachStore.Update> oldReach = world.store().reach().updatesOf(List.of(ALICE), midnight);
        crowd.remove(alice);

        world.sandbox.configure(Map.of("interval", "86400"));
        world.sandbox.setTime(midnight.plus(Duration.ofHours(30)));
        restartBob();
        old.forEach(world.store()::putUpdate);
        oldReach.forEach(world.store().reach()::put);

        assertThat(bob.ask())
                .singleElement()
                .satisfies(answer ->
                        assertThat(answer.doubt().orElseThrow().text()).contains("too old"));
        assertThat(alerts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "-1777744800, BAD_UPDATE",
        "-781, BAD_UPDATE",
        "-780, NEAR",
        "300, NEAR",
        "301, BAD_UPDATE",
        "31536000, BAD_UPDATE"
    })
    void aReportCountsForTwoIntervalsGiveOrTakeTheBoundOnClocks(long secondsFromNow, String verdict) {
        crowd.remove(alice);
        GranuleIndex here = world.felix
                .require(Vicino.class)
                .granularity("grid:200", note -> {})
                .granuleOf(HERE);
        try (ModifiedClient sharer = new ModifiedClient(world, "alice")) {
            sharer.share(BOB, Terms.seek("grid:200"), Bytes.EMPTY, world.interval());
            sharer.report(here, world.interval(), world.sandbox.now().plusSeconds(secondsFromNow));
        }

        assertThat(crowd.ask(bob, alice)).isEqualTo(verdict);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUpdateFromBeforeOneThatWasOpenedIsUnknownAfterARestartToo(boolean newGeneration) {
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(1);
        Request.Update near = world.requests(ALICE, Request.Update.class).get(0);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        if (newGeneration) {
            alice.rotate();
        }
        crowd.place(alice, AWAY);
        crowd.passUntil(world.interval().end().minusMillis(1));
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");

        crowd.remove(bob);
        restartBob();
        world.alter(
                BOB,
                Reply.Answers.class,
                real -> new Reply.Answers(
                        List.of(new Reply.Sealed(ALICE, near.interval(), near.sealed())), real.inbox(), real.next()));

        assertThat(crowd.ask(bob, alice)).isEqualTo("BAD_UPDATE");
    }

    @Test
    void aRestartRaisesNoSecondAlertAndStillTellsOfTheDeparture() {
        alice.share(BOB, Terms.seek("grid:200"));
        bob.onAlert(alerts::add);
        crowd.pass(2);
        crowd.remove(bob);
        restartBob();
        crowd.pass(1);
        crowd.place(alice, AWAY);
        crowd.pass(4);

        assertThat(alerts).extracting(Alert::change).containsExactly(Alert.Change.CAME_NEAR, Alert.Change.LEFT);
    }

    @Test
    void theVelocityDefenceOutlastsARestart() {
        crowd.remove(alice);
        Position there = Crowd.moved(HERE, 0, 1000);
        crowd.place(bob, there);
        alice = world.join("alice", HERE, world.options().withMaxSpeed(3));
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(1);

        crowd.remove(alice);
        alice = world.join("alice", there, world.options().withMaxSpeed(3));
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @ParameterizedTest
    @ValueSource(strings = {"restart", "a week", "another interval", "a timed share ends"})
    void aNewGenerationsEnvelopesGoOutBeforeItsFirstUpdate(String cause) {
        alice.share(BOB, Terms.seek("grid:200"));
        alice.share(Offer.to(List.of(world.join("carol", HERE).user()), Terms.seek("grid:200"))
                .endingAt(
                        world.sandbox.now().plus(cause.startsWith("a timed") ? Crowd.INTERVAL : Duration.ofDays(99))));
        crowd.pass(1);
        switch (cause) {
            case "restart" -> {
                crowd.remove(alice);
                alice = world.join("alice", HERE);
            }
            case "a week" -> world.sandbox.setTime(world.sandbox.now().plus(Duration.ofDays(7)));
            case "another interval" -> world.sandbox.configure(Map.of("interval", "120"));
            default -> {}
        }
        crowd.pass(2);

        Set<Long> left = new HashSet<>();
        Set<Long> used = new HashSet<>();
        for (Request<?> request : world.requests(ALICE, Request.class)) {
            if (request instanceof Request.Leave leave) {
                leave.parcels().forEach(parcel -> left.add(parcel.generation()));
            } else if (request instanceof Request.Update update) {
                assertThat(left).contains(update.generation());
                used.add(update.generation());
            }
        }
        assertThat(used).hasSize(2);
    }

    private void restartBob() {
        bob = world.join("bob", CLOSE);
        bob.onAlert(alerts::add);
    }
}
