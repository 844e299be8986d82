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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.keys.Delivery;
import org.vicino.api.keys.Keyring;

class NotesAndStandingsTest {
    private static final Bytes PLACE = Bytes.utf8("a granule of the user's");

    @TempDir
    Path folder;

    private People people;
    private Keyring alice;

    @BeforeEach
    void open() {
        people = new People(folder);
        alice = people.open(ALICE);
    }

    @AfterEach
    void close() {
        people.close();
    }

    @Test
    void aNoteOutlastsARestartAndIsUnreadableWithoutTheKeys() throws IOException {
        alice.notes().write("place", PLACE);
        alice.close();

        assertThat(Bytes.of(Files.readAllBytes(note(ALICE))).hex())
                .doesNotContain(PLACE.slice(0, 6).hex());
        assertThat(people.open(ALICE).notes().read("place")).isEqualTo(PLACE);
        Keyring bob = people.open(BOB);
        Files.createDirectories(note(BOB).getParent());
        Files.copy(note(ALICE), note(BOB));
        assertThatThrownBy(() -> bob.notes().read("place")).hasMessageContaining("belongs to other keys");
    }

    @Test
    void aDamagedNoteIsNamedAndLeftAlone() throws IOException {
        alice.notes().write("place", PLACE);
        byte[] whole = Files.readAllBytes(note(ALICE));
        for (int i = 0; i < whole.length; i++) {
            byte[] altered = whole.clone();
            altered[i] ^= 1;
            for (byte[] damaged : List.of(altered, Arrays.copyOf(whole, i))) {
                Files.write(note(ALICE), damaged);
                assertThatThrownBy(() -> alice.notes().read("place"))
                        .hasMessageContainingAll(note(ALICE).toString(), "delete it");
                assertThat(note(ALICE)).hasBinaryContent(damaged);
            }
        }
    }

    @Test
    void notesGoWhenTheyAreEmptiedOrTheKeysAreExportedOrReplaced() throws IOException {
        alice.notes().write("place", PLACE);
        alice.notes().write("place", Bytes.EMPTY);
        assertThat(note(ALICE)).doesNotExist();

        alice.notes().write("place", PLACE);
        alice.close();
        Files.delete(people.home(ALICE).resolve("keys"));
        alice = people.open(ALICE);
        assertThat(note(ALICE)).doesNotExist();

        alice.notes().write("place", PLACE);
        alice.moveTo(folder.resolve("export"), Secret.utf8("passphrase"));
        assertThat(note(ALICE)).doesNotExist();
    }

    @Test
    void sharingAcceptsABlockEndsBothDirectionsAndBothOutlastARestart() {
        Keyring bob = people.open(BOB);
        People.share(bob, Offer.to(List.of(ALICE), TERMS), at(0));
        alice.receiving().receive(List.of(People.envelopes(bob, at(0)).get(ALICE)), at(0));
        assertThat(alice.trust().standings()).as("a pin accepts nobody").isEmpty();

        People.share(alice, Offer.to(List.of(BOB, CAROL), TERMS), at(0));
        assertThatThrownBy(() -> alice.trust().setStanding(BOB, Standing.STRANGER, at(0)))
                .hasMessageContaining("Revoke");
        alice.trust().setStanding(BOB, Standing.BLOCKED, at(0));
        alice.close();
        alice = people.open(ALICE);

        assertThat(alice.trust().standings()).isEqualTo(Map.of(BOB, Standing.BLOCKED, CAROL, Standing.ACCEPTED));
        assertThat(alice.sharing().shares(at(0))).extracting(Share::buddy).containsExactly(CAROL);
        assertThat(alice.receiving().terms(BOB)).isEmpty();
    }

    @Test
    void strangersCannotFillTheKeyFileOrKeepOutWhoIsAccepted() {
        alice.receiving()
                .receive(
                        IntStream.range(0, ReceivedKeys.MAX_STRANGERS)
                                .mapToObj(i -> new Delivery(
                                        Address.of(i + "@example.org"), 1, People.published("carol"), Bytes.utf8("x")))
                                .toList(),
                        at(0));
        Keyring bob = people.open(BOB);
        People.share(bob, Offer.to(List.of(ALICE), TERMS), at(0));
        List<Delivery> envelope = List.of(People.envelopes(bob, at(0)).get(ALICE));

        assertThat(alice.receiving().receive(envelope, at(0)).get(BOB)).hasMessageContaining("limit of 1000 strangers");
        alice.trust().setStanding(BOB, Standing.ACCEPTED, at(0));
        assertThat(alice.receiving().receive(envelope, at(0))).isEmpty();
    }

    private Path note(Address user) {
        return people.home(user).resolve("notes/place");
    }
}
