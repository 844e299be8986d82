package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Session;
import org.vicino.api.location.TrackPoint;
import org.vicino.app.Event;
import org.vicino.app.dialogue.Report;
import org.vicino.app.status.Access;
import org.vicino.app.status.Contact;
import org.vicino.app.status.Status;
import org.vicino.app.status.Summary;
import org.vicino.sandbox.Crowd;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Request;

/** The app says what has happened, and not what was asked for. */
class TrueStatusIT extends InApp {
    private static final World.Liar DOWN =
            (sender, request, honest) -> MockXmppServer.error("wait", "service-unavailable", "Restarting.");

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aPauseIsCalledThatOnlyOnceItHoldsAndHoldsByTheTimeThatWasNamed(Mode mode) {
        share("bob mode=" + mode, NO);
        crowd.pass(3);
        assertThat(alice.summary().state()).isEqualTo(Summary.State.SHARING);

        assertThat(alice.decisions().pause(Optional.empty(), NO).lines().get(0)).startsWith("Pausing. 1 buddy still");
        Instant from = alice.summary().from().orElseThrow();
        // The time allows 3 s for the update to be stored.
        crowd.passUntil(from.minusSeconds(4));
        assertThat(crowd.ask(bob)).containsEntry("alice", "NEAR");
        assertThat(alice.summary().state()).isEqualTo(Summary.State.PAUSING);

        crowd.passUntil(from.plusSeconds(1));
        assertThat(crowd.ask(bob)).containsEntry("alice", "NO_POSITION");
        assertThat(alice.summary().state()).isEqualTo(Summary.State.PAUSED);
    }

    @Test
    void aPauseDoesNotHideThatAHashBuddyHasYetToTestTheLastUpdate() {
        share("bob mode=HASH", NO);
        alice.decisions().pause(Optional.empty(), NO);
        crowd.pass(3);
        alice.decisions().resume();
        crowd.passUntil(alice.session().outlook().nextUpdate().plusMillis(1));
        Instant next = alice.session().interval().end();

        assertThat(alice.decisions().pause(Optional.empty(), NO).lines().get(0)).startsWith("Pausing.");

        crowd.passUntil(next.plusSeconds(1));
        assertThat(crowd.ask(bob)).containsEntry("alice", "NEAR");
    }

    @Test
    void whatChangesNothingSaysSo() {
        share("bob mode=SEEK", NO);
        assertFails(Kind.INVALID, "nothing to decline", () -> alice.decisions().decline(List.of("bob")));
        world.lie((sender, request, honest) -> MockXmppServer.error("modify", "policy-violation", "Not today."));

        assertFails(
                Kind.INVALID,
                "nothing was changed",
                () -> alice.decisions().revoke(List.of("bob", "carl"), Optional.empty()));

        alice.decisions().revoke(List.of("bob"), Optional.empty());
        assertFails(Kind.INVALID, "none to send", alice.decisions()::updateNow);
    }

    @Test
    void someoneWhoWasRemovedAndSharesLaterIsARequest() {
        share("bob mode=SEEK", NO);
        alice.decisions().remove("bob");

        bob.share(ALICE, Terms.seek("top"));
        crowd.pass(2);

        assertThat(contact(BOB).map(Contact::request)).contains(true);
    }

    @Test
    void aTimedPauseEndsByItselfAndDoesNotCutALongerOneShortUnasked() {
        share("bob mode=SEEK", NO);
        alice.decisions().pause(Optional.of(now().plusSeconds(600)), NO);
        assertThat(refused(consent -> alice.decisions().pause(Optional.of(now().plusSeconds(60)), consent)))
                .hasSize(1);
        crowd.pass(2);
        assertThat(crowd.ask(bob)).containsEntry("alice", "NO_POSITION");

        crowd.pass(2);

        assertThat(crowd.ask(bob)).containsEntry("alice", "NEAR");
        assertThat(alice.summary().state()).isEqualTo(Summary.State.SHARING);
    }

    @Test
    void duringAnOutageNobodyIsSaidToBeSharedWithOrNotToHaveSignedIn() {
        world.lie(DOWN);

        Report report = share("bob mode=SEEK", NO);

        assertThat(report.undelivered()).isPresent();
        assertThat(report.lines())
                .containsExactly(BOB + ": Nothing is shared so far: the server has yet to hear of it.");
    }

    @Test
    void whileUpdatesFailNoTimeIsPromisedAtWhichAnswersResume() {
        share("bob mode=SEEK", NO);
        crowd.pass(3);
        world.lie((sender, request, honest) -> MockXmppServer.error("modify", "policy-violation", "Not today."));
        crowd.pass(3);

        assertThat(alice.summary().from()).isEmpty();
    }

    @Test
    void aRevocationThatTheServerHasNotHeardOfIsNotCalledDone() {
        share("bob mode=SEEK", NO);
        crowd.pass(2);
        world.lie((sender, request, honest) ->
                sender.equals(ALICE) ? DOWN.answer(sender, request, honest) : honest.get());

        assertThat(alice.decisions()
                        .revoke(List.of("bob"), Optional.empty())
                        .lines()
                        .get(0))
                .contains("can use your last update");

        assertThat(crowd.ask(bob)).containsEntry("alice", "NEAR");
        assertThat(contact(BOB).orElseThrow().access().state()).isEqualTo(Access.State.ENDING);
        assertThat(alice.summary().detail()).contains("The answers of 1 buddy end by");
    }

    @Test
    void severalBuddiesAreRevokedInOneGeneration() {
        world.join("carol", CLOSE);
        world.join("dan", CLOSE);
        share("bob carol dan mode=SEEK", NO);
        int before = world.requests(ALICE, Request.Leave.class).size();

        alice.decisions().revoke(List.of("bob", "carol"), Optional.empty());

        assertThat(world.requests(ALICE, Request.Leave.class)).hasSize(before + 1);
        assertThat(alice.decisions().revoke(List.of(), Optional.of("buddies")).lines())
                .containsExactly("You no longer share with dan@mock.test.");
    }

    @Test
    void updatesThatAreRefusedAreNotCalledSharing() {
        share("bob mode=SEEK", NO);
        crowd.pass(2);
        world.lie((sender, request, honest) -> request instanceof Request.Update
                ? MockXmppServer.error("modify", "policy-violation", "Not today.")
                : honest.get());

        crowd.pass(3);

        assertThat(crowd.ask(bob)).containsEntry("alice", "NO_UPDATE");
        assertThat(alice.summary().state()).isEqualTo(Summary.State.UPDATES_REFUSED);
        assertThat(alice.summary().detail()).contains("see you as unknown", "Not today.");
    }

    @Test
    void anAnswerGoesWithARemovalOrABlockAndDoesNotComeBack() {
        seeBobNear();
        alice.decisions().block(List.of("bob"));
        alice.decisions().unblock(List.of("bob"));
        assertThat(contact(BOB).flatMap(Contact::heard)).isEmpty();
        alice.decisions().accept(List.of("bob"));
        assertThat(contact(BOB).flatMap(Contact::heard)).isEmpty();

        bob.rotate();
        seeBobNear();
        alice.decisions().remove("bob");
        assertThat(contact(BOB)).isEmpty();
    }

    @Test
    void anAnswerThatIsTooOldToCountIsUnknown() {
        seeBobNear();

        world.sandbox.setTime(now().plus(Crowd.INTERVAL.multipliedBy(2)).plusSeconds(1));

        assertThat(contact(BOB)
                        .flatMap(Contact::heard)
                        .flatMap(Contact.Heard::doubt)
                        .map(Doubt::reason))
                .contains(Doubt.Reason.TOO_OLD);
    }

    @Test
    void aChangedKeyTakesTheVerifiedMarkAwayAndStopsAShareInSoManyWords() {
        share("bob mode=SEEK", NO);
        String old = bob.safetyNumber(ALICE);
        alice.decisions().verify("bob", old);
        crowd.remove(bob);
        try (Session again = world.connect(
                world.sandbox.account("bob", world.otherHome("bob")),
                world.options().withKeysReplaced())) {
            assertFails(
                    Kind.KEY_CHANGED, "earlier keys", () -> alice.decisions().verify("bob", old));

            assertThat(contact(BOB).map(Contact::verified)).contains(false);
            assertThat(share("bob", NO).lines().get(0)).contains("Nothing is shared: their key has changed");
            alice.decisions().verify("bob", again.safetyNumber(ALICE));
            assertThat(contact(BOB).map(Contact::verified)).contains(true);
        }
    }

    @Test
    void aStrangersShareIsARequestUntilItIsDeclined() {
        bob.share(ALICE, Terms.seek("top"));
        crowd.pass(2);
        assertThat(contact(BOB).map(Contact::request)).contains(true);
        await().untilAsserted(() -> assertThat(events).contains(new Event.Requested(List.of(BOB), List.of(BOB))));

        alice.decisions().decline(List.of("bob"));

        assertThat(contact(BOB)).isEmpty();
        assertThat(alice.status().declined()).containsExactly(BOB);
        assertThat(events).contains(new Event.Requested(List.of(), List.of()));
    }

    @Test
    void aFixThatIsRefusedLeavesTheOldOneAsItWas() {
        alice.moveTo(new TrackPoint(HERE, Optional.empty(), OptionalDouble.empty()), Status.Source.PAGE);
        Status.Place before = alice.status().place().orElseThrow();

        assertFails(
                Kind.INVALID,
                "set aside",
                () -> alice.moveTo(
                        new TrackPoint(AWAY, Optional.empty(), OptionalDouble.of(9000)), Status.Source.BROWSER));

        assertThat(alice.status().place()).contains(before);
        assertThat(before.source()).isEqualTo(Status.Source.PAGE);
    }

    @Test
    void neitherAMoveNorTheStatusSendsAnything() {
        share("bob nobody mode=REACH", NO);
        seeBobNear();
        int before = world.seen.size();

        alice.moveTo(new TrackPoint(AWAY, Optional.empty(), OptionalDouble.empty()), Status.Source.TERMINAL);

        assertThat(alice.status().buddies()).hasSize(2);
        assertThat(world.seen).hasSize(before);
    }

    private void seeBobNear() {
        bob.share(ALICE, Terms.seek("grid:200"));
        alice.decisions().accept(List.of("bob"));
        crowd.pass(3);
        assertThat(contact(BOB).flatMap(Contact::heard).map(Contact.Heard::proximity))
                .contains(Proximity.NEAR);
    }
}
