package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Grant;
import org.vicino.api.Secret;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.Holdings;
import org.vicino.api.server.ReachStore.Update;

/** Reach mode's updates, and the counts of their tests. */
abstract class ReachContract extends OperatorContract {
    @Test
    void aReachGrantKeepsItsTests() {
        Envelope envelope = new Envelope(new Grant(ANN, BOB, 1, 1, 0, 3), bytes(100));
        store.putEnvelopes(List.of(envelope));

        assertThat(store.envelopes(BOB, List.of(ANN))).containsExactly(envelope);
    }

    @Test
    void theFirstReachUpdateOfAnIntervalStandsUntilItIsOld() {
        Update first = reachUpdate(ANN, NOON);
        Update later = reachUpdate(ANN, LATER);

        assertThat(Stream.of(first, reachUpdate(ANN, NOON), later).map(store.reach()::put))
                .containsExactly(true, false, true);
        assertThat(store.reach().updatesOf(List.of(ANN, BOB), NOON)).containsExactlyInAnyOrder(first, later);
        assertThat(store.reach().updatesOf(List.of(ANN), LATER)).containsExactly(later);
        assertThat(store.holdings().sample())
                .extracting(Holdings.Report::sealed)
                .containsExactly(later.sealed(), first.sealed());

        store.reach().countTests(BOB, Map.of(first, 1), NOON);
        store.reach().countTests(CAT, Map.of(later, 1), NOON);
        store.deleteUpdatesBefore(LATER);
        assertThat(List.of(count("ofVicinoReachUpdate"), count("ofVicinoProbeCount")))
                .containsExactly(1, 1);
        List.of(ANN, CAT).forEach(store::deleteUser);
        assertThat(List.of(count("ofVicinoReachUpdate"), count("ofVicinoProbeCount")))
                .containsExactly(0, 1);
        assertThat(store.reach().countTests(CAT, Map.of(reachUpdate(ANN, LATER), 1), NOON))
                .as("after both are forgotten, and the update is replaced")
                .isEmpty();
    }

    @Test
    void theTestsOfOneGroupAreForgottenAndNoOthers() {
        Update anns = reachUpdate(ANN, NOON);
        Update cats = reachUpdate(CAT, NOON);
        Stream.of(ANN, CAT)
                .forEach(owner ->
                        store.putEnvelopes(List.of(new Envelope(new Grant(owner, BOB, 1, 1, 0, 1), anns.sealed()))));
        store.reach().countTests(BOB, Map.of(anns, 1, cats, 1), NOON);

        store.reach().forgetTests(ANN, 2);
        assertThat(store.reach().countTests(BOB, Map.of(anns, 1, cats, 1), NOON))
                .isEmpty();
        store.reach().forgetTests(ANN, 1);

        assertThat(store.reach().countTests(BOB, Map.of(anns, 1, cats, 1), NOON))
                .containsOnly(anns);
        assertThat(store.reach().countTests(BOB, Map.of(anns, 1), NOON)).isEmpty();
    }

    @Test
    void testsAreCountedForEachBuddyAndUpdateEvenIfASharerCopiesAnothersReport() {
        Update anns = reachUpdate(ANN, NOON);
        Update copy = new Update(CAT, 1, NOON, 3, anns.function(), anns.key(), anns.sealed(), anns.tags());
        Update next = reachUpdate(ANN, LATER);

        assertThat(store.reach().countTests(BOB, Map.of(anns, 1, copy, 2), NOON))
                .containsOnly(anns, copy);
        assertThat(store.reach().countTests(BOB, Map.of(anns, 1, copy, 2, next, 1), NOON))
                .containsOnly(copy, next);
        assertThat(store.reach().countTests(BOB, Map.of(anns, 1, copy, 2, next, 1), NOON))
                .isEmpty();
        assertThat(store.reach().countTests(CAT, Map.of(anns, 1), NOON)).containsOnly(anns);
    }

    @Test
    void racingRequestsGetNoMoreTestsThanTheLimit() throws Exception {
        for (int round = 0; round < ROUNDS; round++) {
            Address buddy = round % 2 == 0 ? BOB : users(ROUNDS).get(round);
            Map<Update, Integer> limit = Map.of(reachUpdate(users(ROUNDS).get(round), NOON), 2);

            assertThat(race(racer -> store.reach().countTests(buddy, limit, NOON)))
                    .filteredOn(allowed -> !allowed.isEmpty())
                    .hasSize(2);
        }
    }

    private Update reachUpdate(Address owner, Instant interval) {
        return new Update(owner, 1, interval, 3, "function", Secret.of(bytes(32).toArray()), bytes(32), bytes(256));
    }
}
