package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Proximity;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Exposure;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Request;

/** What a sharer is told that her buddies can learn, against what they then learn, second by second. */
class ExposureIT extends InWorld {
    private static final int INTERVAL = 24;
    private static final Duration FIX_EXPIRY = Duration.ofSeconds(40);
    private static final Exposure NOTHING = new Exposure(Optional.empty(), Optional.empty(), Optional.empty());

    /** The most by which a change may come before the time that was named for it. */
    private static final int SLACK = 3;

    private final List<Session> buddies = new ArrayList<>();
    private Session alice;
    private Session bob;

    static Stream<Terms> everyMode() {
        return PromptAnswersIT.everyMode();
    }

    /** Early and late in the interval, which so lie on both sides of most slots. */
    static Stream<Object[]> everyModeAndTime() {
        return everyMode().flatMap(terms -> Stream.of(new Object[] {terms, 0}, new Object[] {terms, INTERVAL - 3}));
    }

    @BeforeEach
    void join() {
        world.sandbox.configure(Map.of("interval", "" + INTERVAL, "max-tests", "10000", "max-requests", "1000000"));
        buddies.clear();
        alice = world.join("alice", HERE, prompt());
        bob = buddy("bob");
    }

    @ParameterizedTest
    @MethodSource("everyModeAndTime")
    void aPauseAndAResumeHoldFromTheTimeThatIsNamed(Terms terms, int second) {
        shareAndWaitFor(terms, second);

        alice.setPaused(true);
        expect(terms, null);
        alice.setPaused(false);
        expect(null, terms);
    }

    @ParameterizedTest
    @MethodSource("everyModeAndTime")
    void updateNowMakesThemHoldWithinSeconds(Terms terms, int second) {
        shareAndWaitFor(terms, second);

        alice.setPaused(true);
        alice.updateNow();
        assertThat(exposure()).isEqualTo(NOTHING);
        assertThat(watch(INTERVAL)).containsOnly(Optional.empty());

        alice.setPaused(false);
        for (int press = 0; press < 4; press++) {
            watch(press);
            alice.updateNow();
        }
        assertThat(expect(null, terms)).isLessThanOrEqualTo(5);
        assertThat(watch(2 * INTERVAL)).containsOnly(Optional.of(stored(terms)));
        assertThat(crowd.problems).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void updateNowAnswersABuddyWhoHasAlreadyCheckedInThisInterval(Terms terms) {
        shareAndWaitFor(terms, 1);
        alice.setPaused(true);
        alice.updateNow();
        crowd.pass(Duration.ofSeconds(5));
        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_POSITION");

        alice.setPaused(false);
        alice.updateNow();
        crowd.pass(Duration.ofSeconds(5));

        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void aFirstPositionAndAFixThatWillExpireAreForeseen(Terms terms) {
        crowd.loseFix(alice);
        crowd.pass(FIX_EXPIRY.plusSeconds(1));
        alice.share(BOB, terms);
        assertThat(exposure()).isEqualTo(NOTHING);
        crowd.passUntil(alice.outlook().nextUpdate().plusSeconds(INTERVAL + 1));
        crowd.passUntil(alice.outlook().nextUpdate().plusSeconds(1));

        alice.moveTo(new Fix(HERE, world.sandbox.now().minus(FIX_EXPIRY).plusSeconds(5)));
        assertThat(exposure()).as("expired by the next slot").isEqualTo(NOTHING);
        alice.moveTo(HERE);
        expect(null, terms);
        while (exposure().next().isPresent()) {
            watch(1);
        }
        expect(terms, null);
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void aPauseEndsByItself(Terms terms) {
        shareAndWaitFor(terms, 0);
        Instant end = world.sandbox.now().plusSeconds(4 * INTERVAL);
        alice.pauseUntil(end);
        assertThat(alice.pausedUntil()).contains(end);
        expect(terms, null);

        crowd.passUntil(end.minusSeconds(1));
        assertThat(alice.isPaused()).isTrue();
        watch(1);
        assertThat(alice.isPaused()).isFalse();
        assertThat(alice.pausedUntil()).isEmpty();
        expect(null, terms);
        assertFails(Kind.INVALID, "in the future", () -> alice.pauseUntil(end));
    }

    @Test
    void aHashUpdateThatWillBeTestedOnlyAfterAPauseIsToldOf() {
        Terms terms = Terms.hash("grid:200");
        alice.setPaused(true);
        alice.share(BOB, terms);
        watch(INTERVAL);
        crowd.passUntil(alice.interval().end());
        alice.setPaused(false);
        crowd.passUntil(alice.outlook().nextUpdate().plusMillis(1));
        alice.setPaused(true);

        expect(null, terms);
        expect(terms, null);
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void changedTermsAreFollowedWithAndWithoutAnEarlyUpdate(Terms terms) {
        Terms coarser = terms.withGranularity("grid:400");
        shareAndWaitFor(terms, 5);
        alice.share(BOB, coarser);
        expect(null, coarser);

        crowd.remove(alice);
        alice = world.join("alice", HERE, prompt().withPromptAnswers(false));
        crowd.pass(Duration.ofSeconds(3 * INTERVAL));
        watch(1);
        for (Terms other : Stream.concat(everyMode(), Stream.of(terms)).toList()) {
            alice.share(BOB, other);
            assertThat(exposure().next()).contains(stored(other));
            assertThat(watch(2 * INTERVAL)).endsWith(Optional.of(stored(other)));
        }
    }

    @ParameterizedTest
    @MethodSource("everyModeAndTime")
    void aRevocationHoldsAtOnceAndThoseWhoRemainAreFollowed(Terms terms, int second) {
        buddy("carol");
        Address dave = buddy("dave").user();
        alice.share(Offer.to(List.of(CAROL, dave), terms));
        shareAndWaitFor(terms, second);
        world.seen.clear();

        alice.revoke(List.of(CAROL, dave));

        assertThat(world.requests(ALICE, Request.Withdraw.class)).hasSize(1);
        assertThat(world.requests(ALICE, Request.Leave.class)).hasSize(1);
        assertThat(alice.exposures()).containsOnlyKeys(BOB);
        assertThat(watch(2 * INTERVAL)).endsWith(Optional.of(stored(terms)));
    }

    @ParameterizedTest
    @MethodSource("everyModeAndTime")
    void aTimedShareEndsOnTheSecondAndLeavesTheOthersNoGap(Terms terms, int second) {
        Session carol = buddy("carol");
        Instant end = alice.interval().end().plusSeconds(2 * INTERVAL + second);
        alice.share(Offer.to(List.of(CAROL), terms).endingAt(end));
        shareAndWaitFor(terms, 0);
        crowd.passUntil(end.minusSeconds(1));
        assertThat(alice.exposures().get(CAROL))
                .isEqualTo(new Exposure(Optional.of(stored(terms)), Optional.empty(), Optional.of(end)));
        assertThat(alice.nextDue()).isBeforeOrEqualTo(end);

        crowd.passUntil(end.plusMillis(1));

        assertThat(carol.ask()).isEmpty();
        assertThat(alice.exposures()).containsOnlyKeys(BOB);
        assertThat(watch(2 * INTERVAL)).containsOnly(Optional.of(stored(terms)));
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void refusedUpdatesAreToldOfAndTheLastOneLapses(Terms terms) {
        shareAndWaitFor(terms, 0);
        world.refuse(terms.reach().isPresent() ? Request.ReachUpdate.class : Request.Update.class);
        watch(INTERVAL);
        assertThat(alice.updateFailure()).map(VicinoException::kind).contains(Kind.REFUSED);
        assertThat(watch(INTERVAL)).endsWith(Optional.empty());

        world.lie(World.Liar.HONEST);
        expect(null, terms);
        assertThat(alice.updateFailure()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void inAnOutageAPausedUserAndARevokedBuddyAreToldWhenTheLastUpdateLapses(Terms terms) {
        buddy("carol");
        alice.share(CAROL, terms);
        shareAndWaitFor(terms, 0);
        world.lie((sender, request, honest) -> sender.equals(ALICE)
                ? MockXmppServer.error("cancel", "remote-server-not-found", "Gone.")
                : honest.get());
        assertThatThrownBy(() -> alice.revoke(CAROL)).isInstanceOf(VicinoException.class);
        alice.setPaused(true);

        assertThat(alice.undelivered()).containsExactly(CAROL);
        assertThat(alice.exposures().get(CAROL)).isEqualTo(exposure());
        // Each call to a missing service is retried for seconds of real time, so the outage goes on as one of Alice's
        // connection.
        world.lie(World.Liar.HONEST);
        world.server.dropConnections();
        buddies.forEach(
                buddy -> await().ignoreExceptions().until(() -> !buddy.ask().isEmpty()));
        world.server.offerTls(false);
        expect(terms, null);
        assertThat(alice.updateFailure()).map(VicinoException::isOutage).contains(true);
        assertThat(alice.exposures().get(CAROL)).isEqualTo(NOTHING);

        world.setReachable(true);
        watch(INTERVAL);
        assertThat(alice.exposures()).containsOnlyKeys(BOB);
        assertThat(alice.undelivered()).isEmpty();
        assertThat(alice.updateFailure()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void aFreshProcessKnowsWhatAnEarlierOneLeftUntilItLapses(Terms terms) {
        shareAndWaitFor(terms, 0);
        Optional<Terms> shared = Optional.of(stored(terms));
        world.refuse(Request.Withdraw.class);
        assertThatThrownBy(() -> alice.revoke(BOB)).isInstanceOf(VicinoException.class);
        crowd.remove(alice);

        alice = world.open(world.sandbox.account("alice", world.home("alice")), HERE, prompt());

        assertThat(alice.undelivered()).containsExactly(BOB);
        assertThat(exposure().now()).isEqualTo(shared);
        assertThat(watch(INTERVAL + 1)).startsWith(shared).endsWith(Optional.empty());
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void aHomeWithoutTheNoteCountsAsVisibleUntilThatIsRetracted(Terms terms) throws IOException {
        shareAndWaitFor(terms, 0);
        alice.setPaused(true);
        crowd.remove(alice);
        Files.delete(world.home("alice").resolve("notes/server"));

        alice = world.open(world.sandbox.account("alice", world.home("alice")), HERE, prompt());

        assertThat(exposure().now()).isEqualTo(learnt(bob, exposure())).isPresent();
        assertThat(exposure().next()).isEmpty();
        assertThat(alice.undelivered()).isEmpty();
        assertThat(watch(5)).containsOnly(Optional.empty());
    }

    @Test
    void aKeyThatIsAwaitedOrHasChangedGivesNothing() {
        Terms terms = Terms.seek("grid:200");
        alice.share(CAROL, terms);
        shareAndWaitFor(terms, 0);
        assertThat(alice.exposures().get(CAROL)).isEqualTo(NOTHING);
        assertThat(alice.pinnedSafetyNumber(CAROL)).isEmpty();
        assertThat(alice.pinnedSafetyNumber(BOB)).contains(bob.safetyNumber(ALICE));

        crowd.remove(bob);
        buddies.clear();
        bob = crowd.add(
                world.connect(
                        world.sandbox.account("bob", world.otherHome("bob")),
                        world.options().withKeysReplaced()),
                CLOSE);
        watch(INTERVAL + 1);
        buddies.add(bob);

        assertThat(alice.changedKeys()).containsExactly(BOB);
        assertThat(alice.pinnedSafetyNumber(BOB)).isEmpty();
        assertThat(exposure()).isEqualTo(NOTHING);
        assertThat(alice.undelivered()).isEmpty();
        alice.verify(BOB, bob.safetyNumber(ALICE));
        expect(null, terms);
    }

    @Test
    void anEnvelopeThatTheServerDropsIsUndelivered() {
        bob.block(ALICE);
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(Duration.ofSeconds(3));

        assertThat(watch(2 * INTERVAL)).containsOnly(Optional.empty());
        assertThat(exposure()).isEqualTo(NOTHING);
        assertThat(alice.undelivered()).containsExactly(BOB);
    }

    @Test
    void outsideHerMapAReachSharerIsPromisedNothing(@TempDir Path folder) throws IOException {
        Path map = Files.writeString(folder.resolve("campus.json"), MapsIT.CAMPUS);
        Terms terms = Terms.reach("geojson:" + map, 1000);
        shareAndWaitFor(terms, 0);

        crowd.place(alice, AWAY);
        expect(terms, null);
        assertThat(exposure()).isEqualTo(NOTHING);
        crowd.place(alice, HERE);
        expect(null, terms);
    }

    @ParameterizedTest
    @MethodSource("everyMode")
    void underTheVelocityDefenceUpdateNowWorksButNotForANewGranularity(Terms terms) {
        crowd.remove(alice);
        alice = world.join("alice", HERE, prompt().withMaxSpeed(2));
        alice.share(BOB, terms);
        alice.updateNow();
        assertThat(expect(null, terms)).isLessThanOrEqualTo(5);

        crowd.place(alice, AWAY);
        alice.updateNow();
        expect(null, terms);
        assertThat(crowd.ask(bob, alice)).as("the granule that is held back").isEqualTo("NEAR");

        crowd.place(alice, HERE);
        alice.updateNow();
        watch(3);
        alice.share(BOB, terms.withGranularity("grid:400"));
        alice.updateNow();
        assertThat(watch(INTERVAL - 2)).containsOnly(Optional.empty());
        assertThat(watch(2 * INTERVAL + 2)).last().isNotEqualTo(Optional.empty());
    }

    private Options prompt() {
        return world.options().withPromptAnswers(true).withFixExpiry(FIX_EXPIRY);
    }

    private Session buddy(String name) {
        Session buddy = world.join(name, CLOSE);
        buddy.accept(ALICE);
        buddies.add(buddy);
        return buddy;
    }

    /** Shares with Bob, and goes on to that second of the next interval but one. */
    private void shareAndWaitFor(Terms terms, int second) {
        alice.share(BOB, terms);
        assertThat(expect(null, terms)).isLessThanOrEqualTo(5);
        crowd.passUntil(alice.interval().next().end().plusSeconds(second));
    }

    private Exposure exposure() {
        return alice.exposures().get(BOB);
    }

    private Terms stored(Terms terms) {
        return alice.check(Offer.to(List.of(BOB), terms)).terms();
    }

    /** Bob goes from the one to the other, where null is unknown, when Alice is told that he will. Returns the seconds. */
    private int expect(Terms before, Terms after) {
        Exposure told = exposure();
        assertThat(told.now()).isEqualTo(Optional.ofNullable(before).map(this::stored));
        assertThat(told.next()).isEqualTo(Optional.ofNullable(after).map(this::stored));
        Duration wait = Duration.between(world.sandbox.now(), told.from().orElseThrow());
        int seconds = (int) wait.plusMillis(999).toSeconds();
        List<Optional<Terms>> seen = watch(seconds);
        assertThat(seen).endsWith(told.next());
        assertThat(seen.indexOf(told.next()))
                .as("named no later than need be")
                .isGreaterThanOrEqualTo(seconds - 1 - SLACK);
        return seconds;
    }

    /** Each second, every buddy asks and gets what Alice is told. Returns what Bob got. */
    private List<Optional<Terms>> watch(int seconds) {
        List<Optional<Terms>> seen = new ArrayList<>();
        for (int second = 0; second < seconds; second++) {
            crowd.pass(Duration.ofSeconds(1));
            Map<Address, Exposure> told = alice.exposures();
            for (Session buddy : buddies) {
                Exposure exposure = told.getOrDefault(buddy.user(), NOTHING);
                assertThat(learnt(buddy, exposure))
                        .as("%s at %s", buddy.user(), world.sandbox.now())
                        .isEqualTo(exposure.now());
                assertThat(exposure.from().isPresent())
                        .isEqualTo(!exposure.now().equals(exposure.next()));
            }
            seen.add(told.getOrDefault(BOB, NOTHING).now());
        }
        return seen;
    }

    /** The terms that were told, with all that the buddy's answer shows put in their place. */
    private Optional<Terms> learnt(Session buddy, Exposure told) {
        world.sandbox.forgetProbes();
        buddy.moveTo(CLOSE);
        Terms terms = told.now().orElse(Terms.seek("top"));
        return buddy.ask(Query.DEFAULT).stream()
                .filter(answer -> answer.proximity() != Proximity.UNKNOWN)
                .findAny()
                .map(answer -> answer.reach()
                        .map(terms::withReach)
                        .or(() -> answer.area()
                                .map(area ->
                                        Terms.of(area.mode(), area.granularity().spec())))
                        .orElse(terms.withMode(Mode.HASH)));
    }
}
