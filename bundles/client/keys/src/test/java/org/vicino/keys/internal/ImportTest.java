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
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.keys.Keyring;

/** Alice's keys go from her computer to her phone, which has a passphrase of its own and shows no paths. */
class ImportTest {
    private static final Secret TYPED = Secret.utf8("typed for the export");
    private static final Optional<Secret> PHONES = Optional.of(Secret.utf8("the phone's own"));

    @TempDir
    Path folder;

    private People people;
    private Keyring computer;
    private Path phone;

    @BeforeEach
    void aliceSharesWithBob() {
        people = new People(folder);
        computer = people.open(ALICE);
        People.share(computer, Offer.to(List.of(BOB), TERMS), at(0));
        phone = folder.resolve("phone");
    }

    @AfterEach
    void close() {
        people.close();
    }

    @Test
    void theKeysArriveUnderTheNewPassphraseAlone() throws IOException {
        computer.setChoices(Bytes.utf8("a zone"));

        assertThat(take(export())).isEqualTo(ALICE);

        assertThat(phone.toFile().list()).containsOnly("keys", "lock");
        assertThatThrownBy(() -> people.open(ALICE, phone, Optional.of(TYPED))).hasMessageContaining("is wrong");
        Keyring moved = people.open(ALICE, phone, PHONES);
        assertThat(moved.choices()).isEqualTo(Bytes.utf8("a zone"));
        assertThat(moved.sharing().shares(at(0))).extracting(Share::buddy).containsExactly(BOB);
    }

    @Test
    void theyCanComeBackWithoutAPassphraseToTheHomeThatExportedThem() throws IOException {
        new FileKeyrings().importKeys(export(), TYPED, people.home(ALICE), Optional.empty());

        assertThat(people.home(ALICE).resolve("keys.exported")).doesNotExist();
        assertThat(people.open(ALICE).sharing().shares(at(0))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"'', drawn on the phone", "drawn on the computer, drawn on the computer"})
    void unusedKeysGiveWayAndTheirChoicesStayUnlessOthersCome(String exported, String kept) throws IOException {
        try (Keyring unused = people.open(ALICE, phone, PHONES)) {
            unused.setChoices(Bytes.utf8("drawn on the phone"));
        }
        computer.setChoices(Bytes.utf8(exported));

        take(export());

        assertThat(phone.resolve("keys.unused")).exists();
        assertThat(people.open(ALICE, phone, PHONES).choices()).isEqualTo(Bytes.utf8(kept));
    }

    @Test
    void aFileThatCannotBeOpenedIsRefusedWithoutAPathAndLeavesNothing() throws IOException {
        Bytes exported = export();

        assertThatThrownBy(() -> take(Bytes.utf8("a photo of a cat"))).hasMessage("That is not a Vicino key file.");
        assertThatThrownBy(() -> take(exported.slice(0, 100))).hasMessage("That is damaged. Its checksum is wrong.");
        assertThatThrownBy(() -> new FileKeyrings().importKeys(exported, Secret.utf8("wrong"), phone, PHONES))
                .hasMessage("The passphrase of the file is wrong.");
        assertThat(phone).doesNotExist();
    }

    @Test
    void aHomeThatCannotTakeThemSaysWhyWithoutAPath() throws IOException {
        Bytes exported = export();
        Path obstacle = Files.createDirectories(phone.resolve("keys.vicino-draft/obstacle"));
        assertThatThrownBy(() -> take(exported)).hasMessage("Cannot save the keys.");
        assertThat(new FileKeyrings().isEmpty(phone)).isTrue();
        Files.delete(obstacle);

        Keyring bob = people.open(BOB, phone, Optional.empty());
        byte[] present = Files.readAllBytes(phone.resolve("keys"));
        assertThatThrownBy(() -> take(exported)).hasMessage("Another Vicino client is using the keys here.");
        bob.close();
        assertThatThrownBy(() -> take(exported))
                .hasMessage("There are keys here already. Export them first.")
                .satisfies(People.hasDetail(new Detail.KeysPresent()));
        assertThat(phone.resolve("keys")).hasBinaryContent(present);
    }

    private Bytes export() throws IOException {
        computer.moveTo(folder.resolve("export"), TYPED);
        return Bytes.of(Files.readAllBytes(folder.resolve("export")));
    }

    private Address take(Bytes exported) {
        return new FileKeyrings().importKeys(exported, TYPED, phone, PHONES);
    }
}
