package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.keys.internal.People.ALICE;
import static org.vicino.keys.internal.People.BOB;
import static org.vicino.keys.internal.People.TERMS;
import static org.vicino.keys.internal.People.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Keyring;

class KeyFileTest {
    private static final Secret PASSPHRASE = Secret.utf8("caff\u00e8 corretto");
    private static final Bytes CHOICES = Bytes.utf8("a zone round the home");
    private static final Instant END = at(5).time().plusNanos(123_456_789);

    @TempDir
    Path folder;

    private People people;
    private Keyring alice;
    private Path file;

    @BeforeEach
    void aliceSharesWithBob() {
        people = new People(folder);
        alice = people.open(ALICE);
        file = people.home(ALICE).resolve("keys");
        People.share(alice, Offer.to(List.of(BOB), TERMS).inGroup("family").endingAt(at(9).time()), at(0));
        alice.pauseUntil(END);
        alice.setChoices(CHOICES);
    }

    @AfterEach
    void close() {
        people.close();
    }

    @Test
    void everythingSurvivesARestart() {
        List<Object> before = content(alice);
        alice.close();

        assertThat(content(people.open(ALICE))).isEqualTo(before);
    }

    @Test
    void aPauseHasAnEndUntilItIsSetWithoutOne() {
        assertThat(alice.isPaused()).isTrue();
        assertThat(alice.pausedUntil()).contains(END);

        for (boolean paused : List.of(true, false)) {
            alice.pauseUntil(END);
            alice.setPaused(paused);
            assertThat(alice.isPaused()).isEqualTo(paused);
            assertThat(alice.pausedUntil()).isEmpty();
        }
    }

    @Test
    void anEndThatTheFileCannotHoldIsRefused() {
        List<Object> before = content(alice);
        Instant far = Instant.parse("+99999-01-01T00:00:00Z");

        for (Instant end : List.of(far, Instant.MAX, Instant.MIN)) {
            assertThatThrownBy(() -> alice.pauseUntil(end)).hasMessageContaining("too far from now");
        }
        assertThatThrownBy(
                        () -> People.share(alice, Offer.to(List.of(BOB), TERMS).endingAt(far), at(0)))
                .hasMessageContaining("too far from now");

        alice.close();
        assertThat(content(people.open(ALICE))).isEqualTo(before);
    }

    @Test
    void choicesAreEmptyAtFirstAndHoldOneMebibyte() {
        assertThat(people.open(BOB).choices()).isEqualTo(Bytes.EMPTY);
        Bytes largest = Bytes.random(1 << 20, new Random(2028));
        alice.setChoices(largest);

        assertThatThrownBy(() -> alice.setChoices(Bytes.join(largest, Bytes.utf8("x"))))
                .hasMessageContainingAll("1048577 bytes", "at most 1048576");
        alice.close();
        assertThat(people.open(ALICE).choices()).isEqualTo(largest);
    }

    @Test
    void aSecondClientIsRefusedUntilTheFirstHasGone() {
        assertThatThrownBy(() -> people.open(ALICE))
                .isInstanceOfSatisfying(
                        VicinoException.class, e -> assertThat(e.kind()).isEqualTo(VicinoException.Kind.IN_USE));
        alice.close();

        assertThat(people.open(ALICE).isPaused()).isTrue();
    }

    @Test
    void anotherAccountCannotUseTheHome() {
        alice.close();

        assertThatThrownBy(() -> people.open(BOB, people.home(ALICE), Optional.empty()))
                .hasMessageContaining("keys of " + ALICE)
                .satisfies(People.hasDetail(new Detail.OtherOwner(ALICE)));
    }

    @Test
    void aPassphraseHidesTheContentAndIsNeededHoweverItsAccentsAreTyped() throws IOException {
        alice.protect(Optional.of(PASSPHRASE));
        alice.setPaused(false);
        alice.close();

        assertThat(Bytes.of(Files.readAllBytes(file)).hex())
                .doesNotContain(Bytes.utf8(BOB.text()).hex(), CHOICES.hex());
        assertThat(new FileKeyrings().isProtected(people.home(ALICE))).isTrue();
        assertThatThrownBy(() -> people.open(ALICE)).hasMessageContaining("needs its passphrase");
        assertThatThrownBy(() -> reopen(Secret.utf8("wrong")))
                .hasMessageContaining("passphrase")
                .hasMessageContaining("is wrong");
        assertThat(reopen(Secret.utf8("caffe\u0300 corretto")).isPaused()).isFalse();
    }

    @Test
    void anExportMovesTheKeysAndRetiresTheOldHome() {
        List<Object> before = content(alice);
        Path exported = folder.resolve("export");
        Path other = folder.resolve("other");
        alice.moveTo(exported, PASSPHRASE);

        assertThatThrownBy(() -> people.open(ALICE))
                .hasMessageContaining("exported to another machine")
                .satisfies(People.hasDetail(new Detail.KeysExported()));
        assertThat(new FileKeyrings().importFile(exported, () -> PASSPHRASE, other))
                .isEqualTo(ALICE);
        assertThatThrownBy(() -> new FileKeyrings().importFile(exported, () -> PASSPHRASE, other))
                .hasMessageContaining("already holds keys")
                .satisfies(People.hasDetail(new Detail.KeysPresent()));
        assertThat(content(people.open(ALICE, other, Optional.of(PASSPHRASE)))).isEqualTo(before);
    }

    @Test
    void aNewerFormatIsNamedAndLeftAlone() throws IOException {
        alice.close();
        byte[] newer = Files.readAllBytes(file);
        newer["vicino keys\n".length() + 1] = 4;
        Files.write(file, newer);

        assertThatThrownBy(() -> people.open(ALICE)).hasMessageContaining("format 4, which needs a newer Vicino");
        assertThat(file).hasBinaryContent(newer);
    }

    @Test
    void anyDamageIsReportedAndNeverMisread() throws IOException {
        Bytes whole = Bytes.of(Files.readAllBytes(file));
        Random random = new Random(2026);
        for (int i = 0; i < 1000; i++) {
            byte[] altered = whole.toArray();
            altered[random.nextInt(altered.length)] ^= (byte) (1 + random.nextInt(255));
            for (Bytes damaged : List.of(Bytes.of(altered), whole.slice(0, random.nextInt(whole.length())))) {
                assertThatThrownBy(() -> KeyFile.read(file, damaged, Optional.empty()))
                        .isInstanceOf(VicinoException.class)
                        .hasMessageContaining(file.toString());
            }
        }
    }

    @Test
    void contentThatIsMalformedUnderAGoodChecksumIsReadOrReported() throws IOException {
        Bytes whole = Bytes.of(Files.readAllBytes(file));
        Random random = new Random(2027);
        int reported = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] body = whole.slice(0, whole.length() - 32).toArray();
            body[random.nextBoolean() ? random.nextInt(body.length) : body.length - 1 - random.nextInt(1000)] =
                    (byte) random.nextInt();
            try {
                KeyFile.read(file, Bytes.join(Bytes.of(body), Bytes.of(body).sha256()), Optional.empty());
            } catch (VicinoException e) {
                reported++;
            }
        }
        assertThat(reported).isPositive();
    }

    @Test
    void aChangeThatCannotBeSavedIsNotMade() throws IOException {
        Files.createDirectories(people.home(ALICE).resolve("keys.vicino-draft/obstacle"));

        assertThatThrownBy(() -> alice.sharing().claim(at(0))).hasMessageContaining("Cannot write");
        assertThatThrownBy(() -> alice.setPaused(false)).hasMessageContaining("Cannot write");
        assertThatThrownBy(() -> alice.setChoices(Bytes.EMPTY)).hasMessageContaining("Cannot write");
        assertThat(alice.isPaused()).isTrue();
        assertThat(alice.choices()).isEqualTo(CHOICES);
    }

    private Keyring reopen(Secret passphrase) {
        return people.open(ALICE, people.home(ALICE), Optional.of(passphrase));
    }

    private static List<Object> content(Keyring keyring) {
        return List.of(
                keyring.identity(),
                keyring.phase(),
                keyring.isPaused(),
                keyring.pausedUntil(),
                keyring.choices(),
                keyring.sharing().shares(at(0)),
                keyring.trust().safetyNumber(BOB));
    }
}
