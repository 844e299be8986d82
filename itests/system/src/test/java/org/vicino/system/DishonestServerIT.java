package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyring;
import org.vicino.api.server.Envelope;
import org.vicino.sandbox.Sandbox;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** A server that lies gains no key, causes no key reuse, and cannot make up a Seek answer. */
class DishonestServerIT extends InWorld {
    private static final Address MALLORY = World.address("mallory");

    private Session alice;
    private Session bob;

    @BeforeEach
    void aliceSharesWithBobWhoIsNear() {
        alice = world.join("alice", HERE);
        bob = world.join("bob", CLOSE);
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void aRosterEntryOrAnInventedGrantGetsNobodyAKey() {
        world.join("mallory", CLOSE).share(ALICE, Terms.seek("grid:200"));
        world.server.inject(
                ALICE.text(),
                "<iq type='set' id='push'><query xmlns='jabber:iq:roster'><item jid='" + MALLORY
                        + "' subscription='both'/></query></iq>" + "<presence type='subscribed' from='" + MALLORY
                        + "'/>");
        world.store().putEnvelopes(List.of(new Envelope(new Grant(ALICE, MALLORY, 1, 1, 0), Bytes.utf8("invented"))));

        alice.rotate();
        crowd.pass(2);

        assertThat(recipients()).containsOnly(BOB);
        assertThat(world.store().grantsFrom(ALICE)).extracting(Grant::buddy).containsExactly(BOB);
    }

    @Test
    void aSwappedPublicKeyStopsSharingAndShowsInTheSafetyNumber() {
        String honest = bob.safetyNumber(ALICE);
        Bytes forged = identityOfMallory();
        world.alter(ALICE, Reply.Identities.class, real -> new Reply.Identities(Map.of(BOB, forged)));
        world.store().withdraw(ALICE, List.of(BOB));
        world.seen.clear();

        crowd.pass(2);
        alice.rotate();

        assertThat(recipients()).isEmpty();
        assertThat(alice.shares()).extracting(Share::state).containsExactly(Share.State.KEY_CHANGED);
        assertThat(crowd.problems).extracting(VicinoException::kind).containsExactly(VicinoException.Kind.KEY_CHANGED);
        assertThat(alice.safetyNumber(BOB)).isNotEqualTo(honest);
    }

    @Test
    void aKeySwappedBeforeFirstUseFailsVerification() {
        Session carol = world.join("carol", CLOSE);
        Bytes forged = identityOfMallory();
        world.alter(ALICE, Reply.Identities.class, real -> new Reply.Identities(Map.of(CAROL, forged)));

        assertFails(
                VicinoException.Kind.KEY_CHANGED,
                "not the safety number",
                () -> alice.verify(CAROL, carol.safetyNumber(ALICE)));
    }

    @Test
    void aBuddyWhoReallyHasNewKeysIsServedAgainOnceAccepted() {
        bob.share(ALICE, Terms.seek("grid:200"));
        crowd.remove(bob);
        Account fresh = world.sandbox.account("bob", world.otherHome("bob"));
        assertFails(
                VicinoException.Kind.IN_USE, "has published other keys", () -> world.connect(fresh, world.options()));
        bob = crowd.add(world.connect(fresh, world.options().withKeysReplaced()), CLOSE);
        bob.share(ALICE, Terms.seek("grid:200"));
        crowd.pass(2);
        assertThat(List.of(crowd.ask(bob, alice), crowd.ask(alice, bob))).containsExactly("NOT_SHARED", "KEY_CHANGED");

        alice.verify(BOB, bob.safetyNumber(ALICE));
        crowd.pass(1);

        assertThat(List.of(crowd.ask(bob, alice), crowd.ask(alice, bob))).containsOnly("NEAR");
    }

    @Test
    void aForgedEnvelopeIsRefused() {
        world.join("mallory", CLOSE).share(BOB, Terms.seek("grid:200"));
        Envelope mallorys = world.store().envelopes(BOB, List.of(MALLORY)).get(0);

        world.store()
                .putEnvelopes(List.of(
                        new Envelope(new Grant(ALICE, BOB, 1, mallorys.grant().generation(), 0), mallorys.sealed())));

        assertThat(crowd.ask(bob, alice)).isEqualTo("BAD_ENVELOPE");
    }

    @Test
    void aReplayedEnvelopeDoesNotBringAnOldKeyBack() {
        Envelope old = world.store().envelopes(BOB, List.of(ALICE)).get(0);
        alice.rotate();
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");

        world.store().withdraw(ALICE, List.of(BOB));
        world.store().putEnvelopes(List.of(old));

        assertThat(crowd.ask(bob, alice)).isEqualTo("BAD_ENVELOPE");
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice))
                .as("after Alice's client has repaired it")
                .isEqualTo("NEAR");
    }

    @Test
    void aReplayedOrAlteredSeekUpdateReadsAsUnknown() {
        Request.Update old = world.requests(ALICE, Request.Update.class).get(0);
        world.join("carol", CLOSE).share(BOB, Terms.seek("grid:200"));
        crowd.place(alice, AWAY);
        crowd.pass(2);
        Instant live = world.interval().previous().start();
        Bytes carols = world.requests(CAROL, Request.Update.class).get(1).sealed();
        Bytes real = world.requests(ALICE, Request.Update.class).get(2).sealed();
        byte[] flipped = real.toArray();
        flipped[15] ^= 1;

        for (Reply.Sealed lie : List.of(
                new Reply.Sealed(ALICE, old.interval(), old.sealed()),
                new Reply.Sealed(ALICE, live, old.sealed()),
                new Reply.Sealed(ALICE, live, carols),
                new Reply.Sealed(ALICE, live, Bytes.of(flipped)),
                new Reply.Sealed(ALICE, live, real.slice(0, 5)),
                new Reply.Sealed(ALICE, world.interval().start(), real))) {
            answerBobWith(entry -> lie);
            assertThat(crowd.ask(bob, alice)).isEqualTo("BAD_UPDATE");
        }
    }

    @Test
    void theUpdateBeforeAPauseCannotBeShownOnceThePauseWasSeen() {
        Request.Update before = world.requests(ALICE, Request.Update.class).get(0);
        alice.setPaused(true);
        crowd.passUntil(world.interval().end().minusMillis(1));
        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_POSITION");

        answerBobWith(entry -> new Reply.Sealed(ALICE, before.interval(), before.sealed()));

        assertThat(crowd.ask(bob, alice)).isEqualTo("BAD_UPDATE");
    }

    @Test
    void inHashModeALieCanMakeNearLookFarButNotFarLookNear() {
        alice.share(BOB, Terms.hash("grid:200"));
        crowd.pass(1);
        Bytes noise = Bytes.random(24 * Wire.DIGEST_LENGTH, new Random(1));
        answerBobWith(entry -> withTest(entry, ((Reply.Tested) entry).blinded(), noise));
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");

        crowd.place(bob, AWAY);
        Bytes zero = Bytes.of(new byte[32]);
        answerBobWith(entry -> withTest(entry, zero, Bytes.join(Collections.nCopies(24, Wire.digest(zero)))));
        assertThat(crowd.ask(bob, alice)).isEqualTo("BAD_UPDATE");
        answerBobWith(entry -> withTest(
                entry, noise.slice(0, 32), Bytes.join(Collections.nCopies(24, Wire.digest(noise.slice(0, 32))))));
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
    }

    @ParameterizedTest
    @ValueSource(longs = {-290, -86_400, 290, 365 * 86_400})
    void aClockThatJumpsCausesNoKeyReuseAndNoLastingHarm(long seconds) {
        for (int i = 0; i < 8; i++) {
            world.sandbox.skewServerClock(Duration.ofSeconds(i % 2 == 0 ? seconds : 0));
            alice.ask();
            alice.runDue();
            crowd.passUntil(world.sandbox.now().plusSeconds(150));
        }
        assertThat(world.requests(ALICE, Request.Update.class))
                .allSatisfy(update -> assertThat(update.interval())
                        .isBefore(world.sandbox.now().plus(Duration.ofMinutes(5))));
        crowd.pass(3);

        assertNoKeyReuse(ALICE);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void aClockBeyondTheBoundIsNamedAsTheReason() {
        world.sandbox.skewServerClock(Duration.ofHours(1));

        assertThat(bob.ask().get(0).doubt().orElseThrow().text()).contains("ahead of this machine's by 60 minutes");
    }

    @Test
    void aClientFollowsAServerWhoseClockIsALittleOff() {
        world.sandbox.skewServerClock(Duration.ofSeconds(280));
        List.of(alice, bob).forEach(Session::ask);
        crowd.pass(3);

        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        assertThat(crowd.problems).isEmpty();
    }

    @Test
    void anIntervalThatKeepsChangingCausesNoKeyReuse() {
        for (String seconds : List.of("60", "480", "30", "240")) {
            world.sandbox.configure(Map.of("interval", seconds));
            crowd.pass(3);
        }

        assertNoKeyReuse(ALICE);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void aSecondClientIsRefusedAndIfTheServerHidesTheFirstTheyStillShareNoKey() {
        Account copy = world.sandbox.account("alice", Sandbox.copyKeys(world.home("alice"), world.otherHome("alice")));
        assertFails(VicinoException.Kind.IN_USE, "Another Vicino client is using", () -> world.join("alice", HERE));
        assertFails(
                VicinoException.Kind.IN_USE,
                "Another Vicino client is signed in",
                () -> world.connect(copy, world.options()));

        world.server.routeBetweenClients(false);
        crowd.add(world.connect(copy, world.options()), HERE);
        crowd.pass(3);

        // Both report the same granule at the same time, so one key would give the same bytes.
        assertThat(world.requests(ALICE, Request.Update.class))
                .extracting(Request.Update::sealed)
                .hasSize(7)
                .doesNotHaveDuplicates();
    }

    @Test
    void aListThatNeverEndsIsCutOff() {
        world.sandbox.configure(Map.of("max-requests", "100000"));
        world.alter(BOB, Reply.Answers.class, real -> new Reply.Answers(List.of(), real.inbox(), Optional.of(ALICE)));

        assertFails(VicinoException.Kind.REFUSED, "limit of 400 pages", bob::ask);
    }

    private Bytes identityOfMallory() {
        try (Keyring keys = world.keysOf("mallory")) {
            return keys.identity();
        }
    }

    private List<Address> recipients() {
        return world.requests(ALICE, Request.Leave.class).stream()
                .flatMap(leave -> leave.parcels().stream())
                .map(Request.Parcel::buddy)
                .toList();
    }

    private void answerBobWith(UnaryOperator<Reply.Entry> lie) {
        world.alter(
                BOB,
                Reply.Answers.class,
                real -> new Reply.Answers(
                        real.entries().stream()
                                .map(entry -> entry.buddy().equals(ALICE) ? lie.apply(entry) : entry)
                                .toList(),
                        real.inbox(),
                        real.next()));
    }

    private static Reply.Entry withTest(Reply.Entry entry, Bytes blinded, Bytes digests) {
        return new Reply.Tested(entry.buddy(), ((Reply.Tested) entry).sealed(), blinded, digests);
    }
}
