package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.api.Standing.ACCEPTED;
import static org.vicino.api.Standing.BLOCKED;
import static org.vicino.api.Standing.STRANGER;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Grant;
import org.vicino.api.Standing;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.LeftOut;

/** What every database must do with accepted, blocked and strange sharers. */
abstract class StandingContract extends MapContract {
    private static final Map<Address, LeftOut> NO_ROOM_AT_BOB = Map.of(BOB, LeftOut.NO_ROOM);

    @Test
    void aStrangerFindsNoRoomPastTheLimitWhileItsOtherEnvelopesAreStored() {
        users(2).forEach(stranger -> assertThat(leaveForBob(stranger, 2)).isEmpty());

        assertThat(store.putEnvelopes(envelopes(ANN, List.of(BOB, CAT), 1), 2)).isEqualTo(NO_ROOM_AT_BOB);
        assertThat(store.envelopeLengths(ANN)).containsOnlyKeys(CAT);
        store.withdraw(users(1).get(0), List.of(BOB));
        assertThat(leaveForBob(ANN, 2)).isEmpty();
        assertThat(count("ofVicinoInboxLock")).isZero();
    }

    @Test
    void anEnvelopeIsReplacedEvenAboveALoweredLimit() {
        users(3).forEach(stranger -> grant(stranger, BOB));
        Envelope newer = envelope(users(1).get(0), BOB, 1, 2);

        assertThat(store.putEnvelopes(List.of(newer), 1)).isEmpty();
        assertThat(store.envelopes(BOB, users(1))).containsExactly(newer);
    }

    @Test
    void thoseWhomTheRecipientAcceptedOrSharesWithNeedNoRoomAndTakeNone() {
        List<Address> strangers = users(3);
        decide(BOB, Map.of(ANN, ACCEPTED));
        grant(BOB, CAT);
        decide(strangers.get(1), Map.of(BOB, ACCEPTED));
        decide(ANN, Map.of(strangers.get(0), ACCEPTED, strangers.get(1), ACCEPTED));
        grant(ANN, strangers.get(0));
        assertThat(leaveForBob(strangers.get(0), 1)).isEmpty();
        assertThat(leaveForBob(strangers.get(1), 1)).isEqualTo(NO_ROOM_AT_BOB);

        assertThat(leaveForBob(ANN, 1)).isEmpty();
        assertThat(leaveForBob(CAT, 1)).isEmpty();
        assertThat(leaveForBob(strangers.get(1), 2)).isEmpty();
        assertThat(leaveForBob(strangers.get(2), 2)).isEqualTo(NO_ROOM_AT_BOB);
    }

    @Test
    void aBlockEndsTheGrantAndKeepsOutEvenABuddyUntilItIsLifted() {
        grant(BOB, ANN);
        grant(ANN, BOB);
        grant(ANN, CAT);
        grant(CAT, BOB);
        decide(BOB, Map.of(ANN, BLOCKED, CAT, STRANGER));
        assertThat(store.grantsTo(BOB)).extracting(Grant::owner).containsExactly(CAT);
        assertThat(count("ofVicinoEnvelope")).isEqualTo(3);

        assertThat(store.putEnvelopes(envelopes(ANN, List.of(BOB, CAT), 2), 9)).isEqualTo(Map.of(BOB, LeftOut.BLOCKED));
        assertThat(store.grantsFrom(ANN)).containsExactly(new Grant(ANN, CAT, 1, 2, 64));
        decide(BOB, Map.of(ANN, STRANGER));
        assertThat(leaveForBob(ANN, 9)).isEmpty();
    }

    @Test
    void aMapGoesWhenItsLastReaderBlocksItsOwnerLeavesOrChangesKeys() {
        for (Runnable end : List.<Runnable>of(
                () -> decide(BOB, Map.of(ANN, BLOCKED)),
                () -> store.register(BOB, registration("other keys"), Optional.of("phone")),
                () -> store.deleteUser(BOB))) {
            decide(BOB, Map.of(ANN, STRANGER));
            grantMap(BOB, 5);
            grantMap(CAT, 6);
            end.run();
            assertThat(store.mapPieces(ANN)).containsOnlyKeys(6L);
        }
    }

    @Test
    void onlyItsAuthorsDeletionEndsABlock() {
        decide(BOB, Map.of(ANN, BLOCKED));
        decide(ANN, Map.of(CAT, BLOCKED, BOB, ACCEPTED));
        store.deleteUser(ANN);
        store.register(BOB, registration("other keys"), Optional.of("phone"));

        assertThat(count("ofVicinoStanding")).isOne();
        assertThat(leaveForBob(ANN, 9)).containsValue(LeftOut.BLOCKED);
    }

    @Test
    void entriesNeedARegistrationAndAChangePastTheLimitChangesNothing() {
        grant(ANN, BOB);
        assertThat(store.setStandings(BOB, Map.of(ANN, BLOCKED), 2)).isFalse();
        decide(BOB, Map.of(ANN, ACCEPTED, CAT, ACCEPTED));
        assertThat(store.setStandings(BOB, Map.of(ANN, BLOCKED, BOB, ACCEPTED), 2))
                .isFalse();
        assertThat(store.grantsTo(BOB)).hasSize(1);

        assertThat(store.setStandings(BOB, Map.of(ANN, BLOCKED, BOB, ACCEPTED, CAT, STRANGER), 2))
                .isTrue();
        assertThat(store.standings(BOB, Optional.empty(), 9))
                .containsExactly(Map.entry(ANN, BLOCKED), Map.entry(BOB, ACCEPTED));
    }

    @Test
    void pagesOfStandingsHoldEachOfTheUsersOwnOnce() {
        List<Address> sharers = Stream.of("rene", "rené", "a!", "\uFA0E", "😀", "😁", "0")
                .map(name -> Address.of(name + "@example.org"))
                .toList();
        sharers.forEach(sharer -> decide(BOB, Map.of(sharer, BLOCKED)));
        decide(CAT, Map.of(ANN, BLOCKED));

        List<Address> seen = new ArrayList<>();
        for (int size : List.of(2, 2, 2, 1, 0)) {
            var page = store.standings(BOB, seen.stream().reduce((earlier, later) -> later), 2);
            assertThat(page).hasSize(size);
            page.forEach(entry -> seen.add(entry.getKey()));
        }
        assertThat(seen).containsExactlyInAnyOrderElementsOf(sharers);
    }

    @RepeatedTest(ROUNDS)
    void racingStrangersGetExactlyTheRoomThatThereIs() throws Exception {
        List<Address> strangers = users(RACERS);
        var leftOut = race(i -> store.putEnvelopes(
                envelopes(strangers.get(i), i % 2 == 0 ? List.of(BOB, CAT) : List.of(CAT, BOB), 1), 2));

        assertThat(leftOut).filteredOn(Map::isEmpty).hasSize(2);
        assertThat(count("ofVicinoGrant")).isEqualTo(4);
    }

    @RepeatedTest(ROUNDS)
    void noEnvelopeSlipsPastABlockThatIsBeingMade() throws Exception {
        List<Address> users = users(RACERS);
        users.forEach(user -> decide(user, Map.of()));
        race(i -> i % 2 == 0
                ? store.setStandings(users.get(i), Map.of(users.get(i + 1), BLOCKED), 1)
                : store.putEnvelopes(envelopes(users.get(i), List.of(users.get(i - 1)), 1), 1));

        assertThat(count("ofVicinoGrant")).isZero();
    }

    Map<Address, LeftOut> leaveForBob(Address sender, int maxStrangers) {
        return store.putEnvelopes(List.of(envelope(sender, BOB, 1, 1)), maxStrangers);
    }

    /** Registers the user if need be. */
    void decide(Address user, Map<Address, Standing> standings) {
        store.register(user, registration("phone"), Optional.empty());
        assertThat(store.setStandings(user, standings, 99)).isTrue();
    }
}
