package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.vicino.keys.internal.People.ALICE;
import static org.vicino.keys.internal.People.BOB;
import static org.vicino.keys.internal.People.CAROL;
import static org.vicino.keys.internal.People.TERMS;
import static org.vicino.keys.internal.People.at;
import static org.vicino.keys.internal.People.envelopes;
import static org.vicino.keys.internal.People.share;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Delivery;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.api.server.MapPiece;

class GenerationsTest {
    @TempDir
    Path folder;

    private People people;
    private Keyring alice;
    private Keyring bob;

    @BeforeEach
    void aliceSharesWithBob() {
        people = new People(folder);
        alice = people.open(ALICE);
        bob = people.open(BOB);
        share(alice, Offer.to(List.of(BOB), TERMS), at(0));
        deliver(bob, BOB, 0);
    }

    @AfterEach
    void close() {
        people.close();
    }

    @Test
    void theEnvelopeVouchesForTheLengthOfIntervalsSoAnotherLengthIsAnotherGeneration() {
        Moment hourly = new Moment(at(15).time(), Interval.containing(at(15).time(), Duration.ofHours(1)));
        HeldKeys before = bob.receiving().held(ALICE, at(15).time()).orElseThrow();

        long generation = alice.sharing().claim(hourly).get(0).generation();
        bob.receiving().receive(List.of(People.envelopes(alice, hourly).get(BOB)), at(15));

        HeldKeys after = bob.receiving().held(ALICE, at(15).time()).orElseThrow();
        assertThat(after.generation()).isEqualTo(generation).isGreaterThan(before.generation());
        assertThat(List.of(before.length(), after.length()))
                .containsExactly(Duration.ofMinutes(4), Duration.ofHours(1));
    }

    @Test
    void onlyAnOfferThatNamesAnEndChangesIt() {
        Instant end = at(15).time();
        share(alice, Offer.to(List.of(BOB, CAROL), TERMS).endingAt(end), at(0));

        for (Offer change : List.of(
                Offer.to(List.of(BOB, CAROL), TERMS),
                Offer.to(List.of(BOB), Terms.seek("grid:1600")),
                Offer.to(List.of(BOB), Terms.hash("grid:1600")),
                Offer.to(List.of(BOB, CAROL), TERMS).inGroup("work"),
                Offer.to(List.of(), Terms.hash("top")).inGroup("work"))) {
            share(alice, change, at(1));
            assertThat(alice.sharing().shares(at(1)))
                    .extracting(Share::until)
                    .containsExactly(Optional.of(end), Optional.of(end));
        }

        share(alice, Offer.to(List.of(BOB), TERMS).endingAt(Offer.NO_END), at(1));
        assertThat(alice.sharing().shares(at(15))).extracting(Share::buddy).containsExactly(BOB);
    }

    @Test
    void bothSidesDeriveTheSameKeysAndEachIntervalHasItsOwn() {
        IntervalKeys first = claim(0);
        IntervalKeys second = claim(1);

        assertThat(keys(bob, 0)).contains(first);
        assertThat(keys(bob, 1)).contains(second);
        assertThat(List.of(first.sealKey(), first.hashKey(), second.sealKey(), second.hashKey()))
                .doesNotHaveDuplicates();
    }

    @Test
    void anIntervalIsClaimedOnceEvenAfterARestartOrWithTheClockTurnedBack() {
        claim(1);
        assertThat(alice.sharing().claim(at(1))).isEmpty();
        assertThat(alice.sharing().claim(at(0))).isEmpty();

        alice.close();
        assertThat(people.open(ALICE).sharing().claim(at(1))).isEmpty();
    }

    @Test
    void aShorterIntervalWaitsForTheEndOfTheClaimedOne() {
        claim(0);
        Function<Integer, Moment> second = seconds -> {
            Instant time = at(0).time().plusSeconds(seconds);
            return new Moment(time, Interval.containing(time, Duration.ofMinutes(1)));
        };

        assertThat(alice.sharing().claim(second.apply(0))).isEmpty();
        assertThat(alice.sharing().claim(second.apply(180))).isEmpty();
        assertThat(alice.sharing().claim(second.apply(240))).hasSize(1);
    }

    @Test
    void copiesOfAHomeNeverSealUnderTheSameKey() throws IOException {
        Set<Secret> used = new HashSet<>();
        for (String name : List.of("copy", "backup")) {
            Path copy = Files.createDirectory(folder.resolve(name));
            Files.copy(people.home(ALICE).resolve("keys"), copy.resolve("keys"));
            used.add(people.open(ALICE, copy, Optional.empty())
                    .sharing()
                    .claim(at(0))
                    .get(0)
                    .keys()
                    .sealKey());
        }
        used.add(claim(0).sealKey());

        assertThat(used).hasSize(3);
    }

    @Test
    void aClockThatWasFarAheadCostsNeitherUpdatesNorASecondUseOfAKey() {
        IntervalKeys early = claim(0);
        IntervalKeys ahead = claim(500);

        IntervalKeys again = claim(0);
        deliver(bob, BOB, 0);

        assertThat(keys(bob, 0)).contains(again);
        assertThat(List.of(
                        early.sealKey(),
                        ahead.sealKey(),
                        again.sealKey(),
                        claim(500).sealKey()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aNewcomerOpensNothingEarlier() {
        IntervalKeys before = claim(0);
        Keyring carol = people.open(CAROL);
        share(alice, Offer.to(List.of(CAROL), TERMS), at(0));
        deliver(carol, CAROL, 0);
        deliver(bob, BOB, 0);

        assertThat(keys(carol, 0)).isEmpty();
        assertThat(keys(bob, 0)).contains(before);
        IntervalKeys after = claim(1);
        assertThat(keys(carol, 1)).contains(after);
        assertThat(keys(bob, 1)).contains(after);
    }

    @Test
    void aRemovedBuddyOpensNothingLater() {
        share(alice, Offer.to(List.of(CAROL), TERMS), at(0));
        deliver(bob, BOB, 0);
        alice.sharing().revoke(List.of(BOB), at(0));

        assertThat(keys(bob, 0).orElseThrow().sealKey()).isNotEqualTo(claim(0).sealKey());
        assertThat(envelopes(alice, at(0))).containsOnlyKeys(CAROL);
    }

    @Test
    void aTimedShareEndsByItself() {
        Keyring carol = people.open(CAROL);
        share(alice, Offer.to(List.of(CAROL), TERMS).endingAt(at(2).time()), at(0));
        deliver(carol, CAROL, 0);

        assertThat(keys(carol, 1)).contains(claim(1));
        assertThat(keys(carol, 2).orElseThrow().sealKey()).isNotEqualTo(claim(2).sealKey());
        assertThat(alice.sharing().shares(at(2))).extracting(Share::buddy).containsExactly(BOB);
    }

    @Test
    void aNewGranularityAndANewWeekEachStartAGeneration() {
        long first = generation(0);
        share(alice, Offer.to(List.of(BOB), TERMS), at(0));
        assertThat(generation(0)).isEqualTo(first);

        share(alice, Offer.to(List.of(BOB), Terms.seek("grid:400")), at(0));
        long second = generation(0);
        long week = Duration.ofDays(7).dividedBy(People.FIRST.length());

        assertThat(second).isGreaterThan(first).isEqualTo(generation(week - 1));
        assertThat(generation(week)).isGreaterThan(second);
    }

    @Test
    void anOlderGenerationNeverReplacesANewerOneEvenAfterItsKeysAreGone() {
        Delivery old = envelopes(alice, at(0)).get(BOB);
        alice.sharing().rotate(at(0));
        deliver(bob, BOB, 0);

        assertThat(bob.receiving().receive(List.of(old), at(0)).get(ALICE)).hasMessageContaining("older");
        assertThat(keys(bob, 0)).contains(claim(0));
        bob.receiving().compare(Map.of(), at(0));
        assertThat(bob.receiving().receive(List.of(old), at(0))).containsOnlyKeys(ALICE);
        assertThat(keys(bob, 0)).isEmpty();
    }

    @Test
    void aKeyIsDeletedOnceNoLiveIntervalNeedsIt() {
        claim(0);
        alice.sharing().rotate(at(0));
        deliver(bob, BOB, 0);

        bob.receiving().prune(at(1));
        assertThat(keys(bob, 0)).isPresent();
        bob.receiving().prune(at(2));
        assertThat(keys(bob, 0)).isEmpty();
    }

    @Test
    void newTermsForOneBuddyLeaveTheOthersAlone() {
        share(alice, Offer.to(List.of(CAROL), TERMS), at(0));
        share(alice, Offer.to(List.of(CAROL), Terms.seek("grid:50")), at(0));

        assertThat(alice.sharing().shares(at(0)))
                .extracting(Share::group, share -> share.terms().granularity())
                .containsExactly(tuple("buddies", "grid:200"), tuple("buddies-2", "grid:50"));
        assertThat(alice.sharing().claim(at(0)))
                .extracting(claim -> claim.keys().sealKey())
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void aRefusedOfferChangesNothing() {
        List<Share> before = alice.sharing().shares(at(0));

        assertThatThrownBy(() -> alice.sharing()
                        .share(Offer.to(List.of(BOB, CAROL), Terms.seek("top")), at(0), shares -> {
                            throw VicinoException.invalid("No.");
                        }))
                .hasMessage("No.");

        assertThat(alice.sharing().shares(at(0))).isEqualTo(before);
        assertThat(keys(bob, 0)).contains(claim(0));
    }

    @Test
    void aMapIsSealedOncePerGroupAndOnlyTheNamedOneOpens() {
        Bytes map = Bytes.random(70_000, new Random(1));
        share(
                alice,
                Offer.to(
                                List.of(BOB, CAROL),
                                Terms.seek("geojson:#" + map.sha256().hex()))
                        .withMap(map),
                at(0));
        deliver(bob, BOB, 0);

        Map<Long, Bytes> maps =
                alice.sharing().outgoing(Map.of(), Map.of(), Set.of(), at(0)).maps();
        Bytes sealed = maps.get(generation(0));

        assertThat(maps).hasSize(1);
        assertThat(sealed.length()).isEqualTo(4 * MapPiece.LENGTH);
        assertThat(sealed.hex()).doesNotContain(map.slice(0, 16).hex());
        assertThat(bob.receiving().openMap(ALICE, sealed)).contains(map);
        GroupKey key = new GroupKey(
                1,
                Secret.random(32),
                Instant.EPOCH,
                bob.receiving().terms(ALICE).orElseThrow());
        assertThat(SealedMaps.open(ALICE, key, SealedMaps.seal(ALICE, key, Bytes.utf8("another map"))))
                .isEmpty();
    }

    private void deliver(Keyring keyring, Address buddy, long interval) {
        assertThat(keyring.receiving()
                        .receive(List.of(envelopes(alice, at(interval)).get(buddy)), at(interval)))
                .isEmpty();
    }

    private long generation(long interval) {
        return envelopes(alice, at(interval)).get(BOB).generation();
    }

    private IntervalKeys claim(long interval) {
        return alice.sharing().claim(at(interval)).get(0).keys();
    }

    private static Optional<IntervalKeys> keys(Keyring keyring, long interval) {
        return keyring.receiving().keys(ALICE, at(interval).time());
    }
}
