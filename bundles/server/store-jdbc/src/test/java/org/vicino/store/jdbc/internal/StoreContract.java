package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Grant;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.Registration;
import org.vicino.api.server.Store;
import org.vicino.api.server.StoredUpdate;

/** What {@link Store} promises, on any database. */
abstract class StoreContract extends UpgradeContract {
    @Test
    void theScriptRecordsItsVersion() {
        assertThat(count("ofVersion WHERE name = 'vicino' AND version = "
                        + (upgrades().size() + 1)))
                .isOne();
    }

    @Test
    void aRegistrationIsStoredOnlyIfTheExpectationHolds() {
        Registration phone = registration("phone");
        assertThat(store.register(ANN, phone, Optional.of("phone"))).isFalse();
        assertThat(count("ofVicinoUser")).isZero();
        assertThat(store.register(ANN, phone, Optional.empty())).isTrue();
        assertThat(store.register(ANN, phone, Optional.of("phone"))).isTrue();

        Registration laptop = registration("laptop");
        assertThat(store.register(ANN, laptop, Optional.empty())).isFalse();
        assertThat(store.register(ANN, laptop, Optional.of("Phone"))).isFalse();
        assertThat(store.register(ANN, laptop, Optional.of("phone "))).isFalse();
        assertThat(store.registrations(List.of(ANN, BOB, ANN))).isEqualTo(Map.of(ANN, phone));
        assertThat(store.register(ANN, laptop, Optional.of("phone"))).isTrue();
        assertThat(store.registrations(List.of(ANN))).isEqualTo(Map.of(ANN, laptop));
    }

    @Test
    void onlyAChangeOfIdentityDeletesGrantsAndUpdates() {
        Grant others = tieAnnAndBobTogether();
        Registration first = registration("phone");
        store.register(ANN, first, Optional.empty());
        store.register(ANN, new Registration(first.identity(), "laptop"), Optional.of("phone"));
        store.register(ANN, registration("thief"), Optional.of("phone"));
        assertThat(count("ofVicinoEnvelope")).isEqualTo(3);
        assertThat(count("ofVicinoUpdate")).isEqualTo(2);

        store.register(ANN, registration("laptop"), Optional.of("laptop"));
        assertOnlyRemains(others);
    }

    @Test
    void deletingAUserLeavesNoTraceAndSparesOthers() {
        Grant others = tieAnnAndBobTogether();
        store.register(ANN, registration("phone"), Optional.empty());
        store.register(BOB, registration("phone"), Optional.empty());
        store.deleteUser(ANN);
        store.deleteUser(ANN);
        assertOnlyRemains(others);
        assertThat(store.registrations(List.of(ANN, BOB))).containsOnlyKeys(BOB);
        assertThat(count("ofVicinoUser")).isOne();
    }

    private Grant tieAnnAndBobTogether() {
        grant(ANN, BOB);
        grant(BOB, ANN);
        store.putUpdate(update(ANN, 1, NOON));
        store.putUpdate(update(BOB, 1, NOON));
        return grant(BOB, CAT).grant();
    }

    private void assertOnlyRemains(Grant grant) {
        assertThat(store.grantsFrom(ANN)).isEmpty();
        assertThat(store.grantsFrom(BOB)).containsExactly(grant);
        assertThat(store.updatesOf(List.of(BOB), NOON)).hasSize(1);
        assertThat(count("ofVicinoEnvelope")).isOne();
        assertThat(count("ofVicinoUpdate")).isOne();
    }

    @Test
    void anEnvelopeReplacesAnyButANewerOne() {
        Envelope forBob = envelope(ANN, BOB, 1, 5);
        assertThat(store.putEnvelopes(List.of(forBob, envelope(ANN, CAT, 1, 5))))
                .isEmpty();
        Envelope forCat = new Envelope(new Grant(ANN, CAT, 2, 5, 0), bytes(7));
        assertThat(store.putEnvelopes(List.of(envelope(ANN, BOB, 2, 4), forCat)))
                .containsExactly(BOB);

        assertThat(store.envelopes(BOB, List.of(ANN, CAT))).containsExactly(forBob);
        assertThat(store.envelopes(BOB, List.of(CAT))).isEmpty();
        assertThat(store.envelopes(CAT, List.of(ANN))).containsExactly(forCat);
        assertThat(store.grantsFrom(ANN)).containsExactlyInAnyOrder(forBob.grant(), forCat.grant());
        assertThat(store.grantsTo(CAT)).containsExactly(forCat.grant());
        assertThat(store.envelopeLengths(ANN)).isEqualTo(Map.of(BOB, 100, CAT, 7));
        assertThat(store.countGrants(ANN, 1, 5)).isOne();
        assertThat(store.countGrants(ANN, 1, 4)).isZero();
    }

    @Test
    void severalEnvelopesForOneBuddyActAsIfStoredInTurn() {
        Envelope newest = envelope(ANN, BOB, 1, 3);
        assertThat(store.putEnvelopes(List.of(envelope(ANN, BOB, 1, 1), newest, envelope(ANN, BOB, 1, 2))))
                .containsExactly(BOB);
        assertThat(store.envelopes(BOB, List.of(ANN))).containsExactly(newest);
    }

    @Test
    void withdrawingEndsJustThoseGrants() {
        grant(ANN, BOB);
        grant(ANN, CAT);
        grant(CAT, BOB);
        store.withdraw(ANN, List.of(BOB, ANN));
        assertThat(store.envelopeLengths(ANN)).containsOnlyKeys(CAT);
        assertThat(store.grantsTo(BOB)).extracting(Grant::owner).containsExactly(CAT);
        assertThat(count("ofVicinoEnvelope")).isEqualTo(2);
    }

    @Test
    void theFirstUpdateOfEachGroupAndIntervalIsKept() {
        StoredUpdate first = update(ANN, 1, NOON);
        StoredUpdate second = update(ANN, 1, LATER);
        StoredUpdate otherGroup = update(ANN, 2, NOON);
        assertThat(List.of(first, second, otherGroup, update(CAT, 1, NOON))).allMatch(store::putUpdate);
        assertThat(store.putUpdate(update(ANN, 1, NOON))).isFalse();

        assertThat(store.updatesOf(List.of(ANN), NOON)).containsExactlyInAnyOrder(first, second, otherGroup);
        assertThat(store.updatesOf(List.of(ANN), NOON.plusNanos(1))).containsExactly(second);
        assertThat(store.updatesOf(List.of(BOB), NOON)).isEmpty();
        store.deleteUpdatesBefore(NOON);
        assertThat(count("ofVicinoUpdate")).isEqualTo(4);
        store.deleteUpdatesBefore(NOON.plusNanos(1));
        assertThat(store.updatesOf(List.of(ANN), Instant.MIN)).containsExactly(second);
    }

    @Test
    void pagesOfGrantsHoldEachOwnerOnce() {
        List<Address> owners = Stream.of("a", "a!", "a.b", "ab", "é", "\uFA0E", "😀", "-", "0")
                .map(name -> Address.of(name + "@example.org"))
                .toList();
        owners.forEach(owner -> grant(owner, BOB));
        grant(ANN, CAT);

        List<Address> seen = new ArrayList<>();
        Optional<Address> after = Optional.empty();
        for (int size : List.of(2, 2, 2, 2, 1, 0)) {
            List<Grant> page = store.grantsTo(BOB, after, 2);
            assertThat(page).hasSize(size);
            page.forEach(grant -> seen.add(grant.owner()));
            after = Optional.of(seen.get(seen.size() - 1));
        }
        assertThat(seen).containsExactlyInAnyOrderElementsOf(owners);
        assertThat(store.grantsTo(BOB, List.of(ANN, owners.get(1))))
                .extracting(Grant::owner)
                .containsExactly(owners.get(1));
    }

    @Test
    void testsAreLimitedForEachOwnerAndInterval() {
        grant(ANN, BOB);
        grant(CAT, BOB);
        grant(ANN, CAT);
        assertThat(store.countTests(BOB, List.of(ANN), NOON, 0)).isEmpty();
        assertThat(store.countTests(BOB, List.of(ANN, ANN, BOB), NOON, 2)).containsExactly(ANN);
        assertThat(store.countTests(BOB, List.of(ANN, CAT), NOON, 2)).containsOnly(ANN, CAT);
        assertThat(store.countTests(BOB, List.of(ANN, CAT), NOON, 2)).containsExactly(CAT);
        assertThat(store.countTests(CAT, List.of(ANN), NOON, 1)).containsExactly(ANN);

        store.putEnvelopes(List.of(envelope(ANN, BOB, 2, 9)));
        assertThat(store.countTests(BOB, List.of(ANN), NOON, 2)).isEmpty();
        assertThat(store.countTests(BOB, List.of(ANN), NOON, 3)).containsExactly(ANN);

        assertThat(store.countTests(BOB, List.of(ANN), LATER, 2)).containsExactly(ANN);
        assertThat(store.countTests(BOB, List.of(ANN), NOON, 99)).isEmpty();
        assertThat(store.countTests(BOB, List.of(ANN), LATER, 2)).containsExactly(ANN);
        assertThat(store.countTests(BOB, List.of(ANN), LATER, 2)).isEmpty();
    }

    @Test
    void addressesThatLookAlikeAreDifferentUsers() {
        List<Address> alike = Stream.of("rene", "rené", "renè", "ss", "ß", "s", "😀", "😁", "か", "カ", "a_", "a%", "a\\")
                .map(name -> Address.of(name + "@example.org"))
                .toList();
        for (Address user : alike) {
            Registration own = registration(user.name());
            assertThat(store.register(user, own, Optional.empty())).isTrue();
            assertThat(store.registrations(List.of(user))).isEqualTo(Map.of(user, own));
            Envelope envelope = grant(user, user);
            StoredUpdate update = update(user, 1, NOON);
            assertThat(store.putUpdate(update)).isTrue();
            assertThat(store.envelopes(user, alike)).containsExactly(envelope);
            assertThat(store.updatesOf(List.of(user), NOON)).containsExactly(update);
        }
    }

    @Test
    void theLargestValuesSurviveAndLargerOnesAreRefused() {
        Address owner = Address.of("語".repeat(Address.MAX_LENGTH - 2) + "@a");
        Address buddy = Address.of("語".repeat(Address.MAX_LENGTH - 2) + "@b");
        Registration registration =
                new Registration(bytes(Registration.MAX_IDENTITY_LENGTH), "語".repeat(Registration.MAX_CLIENT_LENGTH));
        Envelope envelope =
                new Envelope(new Grant(owner, buddy, 16, Long.MAX_VALUE, 65_535), bytes(Envelope.MAX_LENGTH));
        store.register(owner, registration, Optional.empty());
        store.putEnvelopes(List.of(envelope));
        assertThat(store.registrations(List.of(owner, buddy))).isEqualTo(Map.of(owner, registration));
        assertThat(store.envelopes(buddy, List.of(owner))).containsExactly(envelope);

        assertThatThrownBy(() -> store.putEnvelopes(List.of(new Envelope(envelope.grant(), bytes(8193)))))
                .hasMessage("An envelope may have a length of at most 8192, not 8193.");
        assertThatThrownBy(() -> store.register(ANN, registration("x".repeat(65)), Optional.empty()))
                .hasMessageContaining("at most 64");
        assertThatThrownBy(() -> store.putEnvelopes(List.of(envelope, envelope(ANN, BOB, 1, 1))))
                .hasMessageContaining("one owner");
    }

    @Test
    void listsMayBeEmptyOrLongerThanOneStatementTakes() {
        assertThat(store.registrations(List.of())).isEmpty();
        assertThat(store.putEnvelopes(List.of())).isEmpty();
        assertThat(store.envelopes(ANN, List.of())).isEmpty();
        assertThat(store.countTests(ANN, List.of(), NOON, 1)).isEmpty();

        List<Address> many = users(Sql.MAX_LIST + 10).stream().sorted().toList();
        store.putEnvelopes(envelopes(ANN, many, 2));
        assertThat(store.putEnvelopes(envelopes(ANN, many, 1))).isEqualTo(Set.copyOf(many));
        store.withdraw(ANN, List.of());
        assertThat(store.countGrants(ANN, 1, 2)).isEqualTo(many.size());
        store.withdraw(ANN, many);
        assertThat(count("ofVicinoEnvelope")).isZero();

        List<Address> ends = List.of(many.get(0), many.get(many.size() - 1));
        ends.forEach(owner -> grant(owner, BOB));
        assertThat(store.envelopes(BOB, many)).hasSize(2);
        assertThat(store.countTests(BOB, many, NOON, 1)).isEqualTo(Set.copyOf(ends));
    }

    @Test
    void aFailureHalfwayIsReportedAndChangesNothing() throws SQLException {
        execute("ALTER TABLE ofVicinoEnvelope RENAME TO ofVicinoAside");
        try {
            assertThatThrownBy(() -> grant(ANN, BOB))
                    .hasMessageStartingWith("The database failed: ")
                    .isInstanceOfSatisfying(
                            VicinoException.class, e -> assertThat(e.kind()).isEqualTo(VicinoException.Kind.STORAGE));
        } finally {
            execute("ALTER TABLE ofVicinoAside RENAME TO ofVicinoEnvelope");
        }
        assertThat(store.grantsFrom(ANN)).isEmpty();
        assertThat(count("ofVicinoUser")).isZero();
    }

    @Test
    void aConnectionWithOtherSettingsWorksAndKeepsThem() throws SQLException {
        try (BasicDataSource single = new BasicDataSource()) {
            single.setUrl(pool.getUrl());
            single.setMaxTotal(1);
            single.setAutoCommitOnReturn(false);
            try (Connection connection = single.getConnection()) {
                connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
                connection.setAutoCommit(false);
            }
            Store other = new JdbcStore(single);
            other.putEnvelopes(List.of(envelope(ANN, BOB, 1, 1)));
            assertThat(other.putUpdate(update(ANN, 1, NOON))).isTrue();
            assertThat(other.putUpdate(update(ANN, 1, NOON))).isFalse();
            assertThat(store.updatesOf(List.of(ANN), NOON)).hasSize(1);
            try (Connection connection = single.getConnection()) {
                assertThat(connection.getAutoCommit()).isFalse();
                assertThat(connection.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
            }
        }
    }

    @RepeatedTest(ROUNDS)
    void oneOfSeveralClientsWinsARegistration() throws Exception {
        List<Boolean> first = race(i -> store.register(ANN, registration("first" + i), Optional.empty()));
        assertThat(first).containsOnlyOnce(true);
        Optional<String> winner = Optional.of("first" + first.indexOf(true));
        List<Boolean> second = race(i -> store.register(ANN, registration("second" + i), winner));
        assertThat(second).containsOnlyOnce(true);
        assertThat(store.registrations(List.of(ANN)).get(ANN).client()).isEqualTo("second" + second.indexOf(true));
    }

    @RepeatedTest(ROUNDS)
    void oneOfSeveralUpdatesForAnIntervalIsStored() throws Exception {
        grant(ANN, BOB);
        List<StoredUpdate> updates =
                Stream.generate(() -> update(ANN, 1, NOON)).limit(RACERS).toList();
        List<Boolean> stored = race(i -> store.putUpdate(updates.get(i)));
        assertThat(stored).containsOnlyOnce(true);
        assertThat(store.updatesOf(List.of(ANN), NOON)).containsExactly(updates.get(stored.indexOf(true)));
    }

    @RepeatedTest(ROUNDS)
    void theNewestGenerationWinsARace() throws Exception {
        List<List<Envelope>> offers = IntStream.range(0, RACERS)
                .mapToObj(generation -> envelopes(ANN, users(5), generation))
                .toList();
        assertThat(race(i -> store.putEnvelopes(offers.get(i)).size())).isSubsetOf(0, 5);
        for (Envelope newest : offers.get(RACERS - 1)) {
            assertThat(store.envelopes(newest.grant().buddy(), List.of(ANN))).containsExactly(newest);
        }
    }

    @RepeatedTest(ROUNDS)
    void aWithdrawalComesWhollyBeforeOrAfterAGrant() throws Exception {
        List<Address> buddies = users(20);
        store.putEnvelopes(envelopes(ANN, buddies.subList(0, 10), 1));
        List<Integer> seen = race(i -> {
            if (i % 2 == 0) {
                store.putEnvelopes(envelopes(ANN, buddies, 2));
            } else {
                store.withdraw(ANN, buddies);
            }
            return store.grantsFrom(ANN).size();
        });
        assertThat(seen).isSubsetOf(0, 20);
        assertThat(count("ofVicinoEnvelope")).isEqualTo(count("ofVicinoGrant"));
    }

    @RepeatedTest(ROUNDS)
    void racingTestsGetExactlyTheLimitWhileKeysChange() throws Exception {
        List<Address> owners = users(RACERS);
        owners.forEach(owner -> grant(owner, BOB));
        List<Set<Address>> allowed = race(i -> {
            store.putEnvelopes(List.of(envelope(owners.get(i), BOB, 1, 2)));
            return store.countTests(BOB, owners, NOON, 3);
        });
        for (Address owner : owners) {
            assertThat(allowed).filteredOn(set -> set.contains(owner)).hasSize(3);
        }
    }

    @Test
    void buddiesWhoAllLeaveAtOnceAreAllDeleted() throws Exception {
        List<Address> friends = users(RACERS);
        friends.forEach(owner -> store.putEnvelopes(envelopes(owner, friends, 1)));
        race(i -> {
            store.deleteUser(friends.get(i));
            return i;
        });
        assertThat(count("ofVicinoGrant")).isZero();
    }
}
