package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.keys.internal.People.ALICE;
import static org.vicino.keys.internal.People.BOB;
import static org.vicino.keys.internal.People.CAROL;
import static org.vicino.keys.internal.People.TERMS;
import static org.vicino.keys.internal.People.at;
import static org.vicino.keys.internal.People.envelopes;
import static org.vicino.keys.internal.People.published;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Offer;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Keyring;

class PinsTest {
    @TempDir
    Path folder;

    private People people;
    private Keyring alice;
    private String honestNumber;

    @BeforeEach
    void aliceSharesWithBobAndCarol() {
        people = new People(folder);
        alice = people.open(ALICE);
        People.share(alice, Offer.to(List.of(BOB, CAROL), TERMS), at(0));
        honestNumber = alice.trust().safetyNumber(BOB).orElseThrow();
    }

    @AfterEach
    void close() {
        people.close();
    }

    @Test
    void bothSidesSeeTheSameNumberUnlessAKeyWasSwapped() {
        Keyring bob = people.open(BOB);
        bob.trust().see(Map.of(ALICE, alice.identity()), at(0));
        assertThat(bob.trust().safetyNumber(ALICE)).contains(honestNumber);
        assertThat(honestNumber).matches("\\d{5}( \\d{5}){11}");

        showOtherKeysForBob();
        assertThat(alice.trust().safetyNumber(BOB).orElseThrow()).isNotEqualTo(honestNumber);
    }

    @Test
    void aChangedKeyStopsSharingUntilItsNumberIsAccepted() {
        long before = envelopes(alice, at(0)).get(CAROL).generation();
        assertThat(showOtherKeysForBob().get(BOB).kind()).isEqualTo(VicinoException.Kind.KEY_CHANGED);

        assertThat(envelopes(alice, at(0))).containsOnlyKeys(CAROL);
        assertThat(envelopes(alice, at(0)).get(CAROL).generation()).isGreaterThan(before);
        assertThatThrownBy(() -> alice.trust().accept(BOB, "0".repeat(60), at(0)))
                .hasMessageContaining("not the safety number");
        assertThat(alice.trust().hasChanged(BOB)).isTrue();

        alice.trust().accept(BOB, alice.trust().safetyNumber(BOB).orElseThrow(), at(0));
        assertThat(envelopes(alice, at(0))).containsOnlyKeys(BOB, CAROL);
        assertThat(alice.trust().see(Map.of(BOB, published("carol")), at(0))).isEmpty();
    }

    @Test
    void theStopOutlastsARestartAndAServerThatShowsTheOldKeyAgain() {
        showOtherKeysForBob();
        alice.close();
        alice = people.open(ALICE);

        assertThat(alice.trust().see(Map.of(BOB, published("bob")), at(0))).containsOnlyKeys(BOB);
        assertThat(envelopes(alice, at(0))).containsOnlyKeys(CAROL);
    }

    @Test
    void theNumberOfTheEarlierKeysFailsWhileTheServerShowsOthers() throws IOException {
        showOtherKeysForBob();
        Path file = people.home(ALICE).resolve("keys");
        byte[] before = Files.readAllBytes(file);

        assertThatThrownBy(() -> alice.trust().accept(BOB, honestNumber, at(0)))
                .hasMessageContainingAll("earlier keys", "now shows others", "may have replaced", "Nothing is shared")
                .isInstanceOfSatisfying(
                        VicinoException.class, e -> assertThat(e.kind()).isEqualTo(VicinoException.Kind.KEY_CHANGED));

        assertThat(file).hasBinaryContent(before);
        assertThat(alice.trust().changed()).containsExactly(BOB);
        assertThat(envelopes(alice, at(0))).containsOnlyKeys(CAROL);
    }

    @Test
    void thatNumberWorksOnceTheServerShowsThePinnedKeysAgain() {
        showOtherKeysForBob();
        String impostors = alice.trust().safetyNumber(BOB).orElseThrow();
        alice.trust().see(Map.of(BOB, published("bob")), at(0));
        assertThat(alice.trust().changed()).containsExactly(BOB);
        assertThatThrownBy(() -> alice.trust().accept(BOB, impostors, at(0)))
                .hasMessageContaining("not the safety number");

        alice.trust().accept(BOB, honestNumber, at(0));

        assertThat(alice.trust().changed()).isEmpty();
        assertThat(people.open(BOB)
                        .receiving()
                        .receive(List.of(envelopes(alice, at(0)).get(BOB)), at(0)))
                .isEmpty();
    }

    private Map<Address, VicinoException> showOtherKeysForBob() {
        return alice.trust().see(Map.of(BOB, published("carol")), at(0));
    }
}
