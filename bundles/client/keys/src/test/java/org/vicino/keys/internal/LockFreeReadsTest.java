package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.keys.internal.People.ALICE;
import static org.vicino.keys.internal.People.BOB;
import static org.vicino.keys.internal.People.CAROL;
import static org.vicino.keys.internal.People.TERMS;
import static org.vicino.keys.internal.People.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.Keyring;

/** A status is read just after a move or an answer, so it must share no lock with the code that sends. */
class LockFreeReadsTest {
    private static final Bytes MAP = Bytes.utf8("a map");

    @TempDir
    Path folder;

    private People people;
    private Keyring alice;

    @BeforeEach
    void aliceSharesWithBobAndForAWhileWithCarol() {
        people = new People(folder);
        alice = people.open(ALICE);
        Terms terms = Terms.seek("geojson:#" + MAP.sha256().hex());
        People.share(alice, Offer.to(List.of(BOB), terms).withMap(MAP), at(0));
        People.share(alice, Offer.to(List.of(CAROL), terms).endingAt(at(2).time()), at(0));
    }

    @AfterEach
    void close() {
        people.close();
    }

    static Stream<Named<Function<Keyring, Object>>> reads() {
        return Stream.of(
                Named.of("identity", Keyring::identity),
                Named.of("phase", Keyring::phase),
                Named.of("isPaused", Keyring::isPaused),
                Named.of("pausedUntil", Keyring::pausedUntil),
                Named.of("choices", Keyring::choices),
                Named.of("shares", keys -> keys.sharing().shares(at(0))),
                Named.of(
                        "shares, one of which has ended", keys -> keys.sharing().shares(at(2))),
                Named.of("map", keys -> keys.sharing().map(MAP.sha256())),
                Named.of("standings", keys -> keys.trust().standings()),
                Named.of("hasChanged", keys -> keys.trust().hasChanged(BOB)),
                Named.of("changed", keys -> keys.trust().changed()),
                Named.of("safetyNumber", keys -> keys.trust().safetyNumber(BOB)));
    }

    @ParameterizedTest
    @MethodSource("reads")
    void aReadReturnsWhatWasSavedWhileAnotherThreadIsInAChange(Function<Keyring, Object> read) {
        alice.trust().see(Map.of(BOB, People.published("carol")), at(0));
        Object saved = read.apply(alice);
        Offer offer = Offer.to(List.of(BOB, CAROL, Address.of("dave@example.org")), TERMS);

        alice.sharing()
                .share(
                        offer,
                        at(0),
                        unsaved -> assertThat(CompletableFuture.supplyAsync(() -> read.apply(alice)))
                                .succeedsWithin(Duration.ofSeconds(5))
                                .isEqualTo(saved));

        assertThat(alice.sharing().shares(at(0))).hasSize(3);
    }

    @ParameterizedTest
    @MethodSource("reads")
    void aReadWritesNothingAndFailsOnceTheKeyringIsClosed(Function<Keyring, Object> read) throws IOException {
        Path file = people.home(ALICE).resolve("keys");
        byte[] before = Files.readAllBytes(file);

        read.apply(alice);
        alice.close();

        assertThat(file).hasBinaryContent(before);
        assertThatThrownBy(() -> read.apply(alice)).hasMessageContaining("closed");
    }

    @Test
    void aShareThatHasEndedIsLeftOutAtOnceAndGetsNoMoreEnvelopes() {
        long shared = People.envelopes(alice, at(1)).get(CAROL).generation();

        assertThat(alice.sharing().shares(at(1))).extracting(Share::buddy).containsExactly(BOB, CAROL);
        assertThat(alice.sharing().shares(at(2))).extracting(Share::buddy).containsExactly(BOB);

        assertThat(People.envelopes(alice, at(2))).containsOnlyKeys(BOB);
        assertThat(People.envelopes(alice, at(2)).get(BOB).generation()).isGreaterThan(shared);
    }

    @Test
    void anUpdateAfterTheEndOfAShareIsOfANewGeneration() {
        long shared = People.envelopes(alice, at(1)).get(CAROL).generation();

        Claim claim = alice.sharing().claim(at(2)).get(0);

        assertThat(claim.generation()).isGreaterThan(shared);
        assertThat(claim.grants()).isOne();
    }

    @Test
    void aShareThatHasEndedDoesNotKeepItsBuddyFromBecomingAStranger() {
        alice.trust().setStanding(CAROL, Standing.STRANGER, at(2));

        assertThat(alice.trust().standings()).containsOnlyKeys(BOB);
    }
}
