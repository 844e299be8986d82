package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.keys.internal.People.ALICE;
import static org.vicino.keys.internal.People.BOB;
import static org.vicino.keys.internal.People.CAROL;
import static org.vicino.keys.internal.People.at;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.keys.Delivery;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;

/** Bytes of earlier versions that every later release must read. They are test keys, and must never be made again. */
class FormatsTest {
    private static final Optional<Secret> PASSPHRASE = Optional.of(Secret.utf8("passphrase"));

    @TempDir
    Path folder;

    @Test
    void intervalKeysAreThoseOfTheWorkedExample() throws IOException {
        String document = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/protocol.md"));
        Secret groupKey = Secret.of(Bytes.fromHex(document.replaceAll("(?s).*\\| group key \\| `(\\w+)`.*", "$1"))
                .toArray());

        IntervalKeys keys = new GroupKey(1_777_744_000, groupKey, Instant.EPOCH, People.TERMS)
                .forInterval(ALICE, Instant.ofEpochSecond(1_777_744_800));

        assertThat(document)
                .contains(
                        "| context | `" + keys.context().hex() + "`",
                        "| seal key | `" + Bytes.of(keys.sealKey().reveal()).hex() + "`",
                        "| hash key | `" + Bytes.of(keys.hashKey().reveal()).hex() + "`");
    }

    @Test
    void aKeyFileAnEnvelopeAndAMapOfVersion1StillOpen() throws IOException {
        Properties frozen = frozen(1);
        Function<String, Bytes> value = name -> bytes(frozen, name);
        Files.write(folder.resolve("keys"), value.apply("key-file").toArray());
        Bytes map = Bytes.utf8("a map");
        Terms terms = Terms.hash("geojson:#" + map.sha256().hex()).withMaxSet(64);

        try (Keyring bob = new FileKeyrings().open(folder, BOB, PASSPHRASE)) {
            assertThat(bob.isPaused()).isTrue();
            assertThat(bob.sharing().shares(at(0)))
                    .containsExactly(new Share(ALICE, "family", terms, Optional.of(at(9).time()), Share.State.ACTIVE));
            assertThat(bob.trust().standings()).isEqualTo(Map.of(ALICE, Standing.ACCEPTED));
            assertThat(bob.sharing().map(map.sha256())).contains(map);
            assertThat(bob.sharing().claim(at(0))).isEmpty();
            assertThat(bob.trust().safetyNumber(ALICE)).contains(frozen.getProperty("safety-number"));
            assertThat(bob.receiving().terms(ALICE)).contains(People.TERMS);

            Delivery delivery = new Delivery(ALICE, 2_000_000_000, value.apply("identity"), value.apply("envelope"));
            assertThat(bob.receiving().receive(List.of(delivery), at(1))).isEmpty();
            assertThat(bob.receiving().terms(ALICE)).contains(terms);
            GroupKey key = new GroupKey(2_000_000_000, Secret.of(new byte[32]), at(1).time(), terms);
            assertThat(bob.receiving().keys(ALICE, at(1).time())).contains(key.forInterval(ALICE, at(1).time()));

            // This envelope states no length of intervals. Showing it again does not get the server a longer one.
            Moment lie = new Moment(at(1).time(), Interval.containing(at(1).time(), Interval.LONGEST));
            bob.receiving().compare(Map.of(), lie);
            assertThat(bob.receiving().receive(List.of(delivery), lie)).isEmpty();
            assertThat(bob.receiving().held(ALICE, at(1).time()).map(HeldKeys::length))
                    .contains(People.FIRST.length());
            assertThat(SealedMaps.seal(ALICE, key, map).sha256()).isEqualTo(value.apply("sealed-map-sha256"));
        }
    }

    @Test
    void aKeyFileOfVersion2AndItsNoteStillOpen() throws IOException {
        Properties frozen = frozen(2);
        Files.write(folder.resolve("keys"), bytes(frozen, "key-file").toArray());
        Files.write(
                Files.createDirectory(folder.resolve("notes")).resolve("place"),
                bytes(frozen, "note").toArray());
        Bytes map = Bytes.utf8("a map");
        Terms reach = Terms.reach("geojson:#" + map.sha256().hex(), 800);

        try (Keyring bob = new FileKeyrings().open(folder, BOB, PASSPHRASE)) {
            assertThat(bob.isPaused()).isTrue();
            assertThat(bob.sharing().shares(at(0)))
                    .containsExactly(
                            new Share(ALICE, "family", reach, Optional.of(at(9).time()), Share.State.ACTIVE),
                            new Share(CAROL, "work", People.TERMS, Optional.empty(), Share.State.KEY_CHANGED));
            assertThat(bob.trust().standings())
                    .containsOnly(
                            entry(ALICE, Standing.ACCEPTED),
                            entry(CAROL, Standing.ACCEPTED),
                            entry(Address.of("mallory@example.org"), Standing.BLOCKED));
            assertThat(bob.sharing().map(map.sha256())).contains(map);
            assertThat(bob.sharing().claim(at(0))).isEmpty();
            assertThat(bob.trust().safetyNumber(ALICE)).contains(frozen.getProperty("safety-number"));
            HeldKeys held = bob.receiving().held(ALICE, at(0).time()).orElseThrow();
            assertThat(Bytes.of(held.keys().sealKey().reveal())).isEqualTo(bytes(frozen, "seal-key"));
            assertThat(held.length()).isEqualTo(People.FIRST.length());
            assertThat(bob.receiving().held(ALICE, Instant.MAX).map(HeldKeys::generation))
                    .as("the newest generation")
                    .contains(held.generation());
            assertThat(bob.notes().read("place")).isEqualTo(Bytes.utf8("a granule"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anEarlierKeyFileIsLeftAloneUntilAChangeWritesItInVersion3(int version) throws IOException {
        byte[] earlier = bytes(frozen(version), "key-file").toArray();
        Path file = Files.write(folder.resolve("keys"), earlier);
        int versionAt = "vicino keys\n".length() + 1;
        assertThat(earlier[versionAt]).isEqualTo((byte) version);
        List<Object> before;

        try (Keyring bob = new FileKeyrings().open(folder, BOB, PASSPHRASE)) {
            before = content(bob);
            assertThat(bob.choices()).isEqualTo(Bytes.EMPTY);
            assertThat(bob.pausedUntil()).isEmpty();
            assertThat(file).hasBinaryContent(earlier);
            bob.setChoices(Bytes.utf8("a zone"));
        }

        assertThat(Files.readAllBytes(file)[versionAt]).isEqualTo((byte) 3);
        assertThat(new FileKeyrings().isProtected(folder)).isTrue();
        try (Keyring bob = new FileKeyrings().open(folder, BOB, PASSPHRASE)) {
            assertThat(content(bob)).isEqualTo(before);
            assertThat(bob.choices()).isEqualTo(Bytes.utf8("a zone"));
        }
    }

    private static List<Object> content(Keyring keyring) {
        return List.of(
                keyring.identity(),
                keyring.phase(),
                keyring.isPaused(),
                keyring.sharing().shares(at(0)),
                keyring.trust().standings(),
                keyring.trust().safetyNumber(ALICE),
                keyring.receiving().held(ALICE, at(0).time()));
    }

    private static Properties frozen(int version) throws IOException {
        Properties frozen = new Properties();
        try (InputStream in = FormatsTest.class.getResourceAsStream("/version-" + version + ".properties")) {
            frozen.load(in);
        }
        return frozen;
    }

    private static Bytes bytes(Properties frozen, String name) {
        return Bytes.of(Base64.getDecoder().decode(frozen.getProperty(name)));
    }
}
