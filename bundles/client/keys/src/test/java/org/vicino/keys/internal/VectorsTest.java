package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.keys.Keyring;

/** The vectors of {@code docs/vectors.txt}, which this code did not make, are what it reads. */
class VectorsTest {
    private static final Path DOCS = Path.of(System.getProperty("vicino.root"), "docs");

    private final Properties vectors = new Properties();
    private Envelopes.Party sender;
    private Address recipient;
    private PrivateIdentity own;

    @BeforeEach
    void readVectors() throws IOException {
        try (Reader in = Files.newBufferedReader(DOCS.resolve("vectors.txt"))) {
            vectors.load(in);
        }
        sender = new Envelopes.Party(Address.of(text("sender")), new PublicIdentity(bytes("sender-identity")));
        recipient = Address.of(text("recipient"));
        own = PrivateIdentity.read(new FieldReader(new FieldWriter()
                .sized(bytes("recipient-signing-key"))
                .sized(bytes("recipient-decryption-key"))
                .done()));
    }

    @Test
    void theIdentitiesGiveTheSafetyNumber(@TempDir Path home) throws IOException {
        try (Keyring keyring = new FileKeyrings(() -> own).open(home, recipient, Optional.empty())) {
            keyring.trust().see(Map.of(sender.address(), sender.identity().bytes()), People.at(0));

            assertThat(keyring.identity()).isEqualTo(bytes("recipient-identity"));
            assertThat(keyring.trust().safetyNumber(sender.address())).contains(text("safety-number"));
        }
        assertThat(text("safety-number")).contains(text("sender-digits"), text("recipient-digits"));
        assertThat(Files.readString(DOCS.resolve("protocol.md"))).contains(text("safety-number"));
    }

    @Test
    void theEnvelopeOpensToWhatItSays() {
        GroupKey key = Envelopes.open(sender, recipient, own, number("generation"), bytes("envelope"));

        assertThat(Bytes.of(key.secret().reveal())).isEqualTo(bytes("group-key"));
        assertThat(key.first().getEpochSecond()).isEqualTo(number("first-interval"));
        assertThat(key.terms())
                .isEqualTo(new Terms(
                        number("mode") == 1 ? Mode.SEEK : Mode.HASH,
                        text("granularity"),
                        text("cipher"),
                        text("hash"),
                        (int) number("largest-set")));
    }

    @Test
    void theStepsLeadToTheEnvelope() {
        Bytes envelope = bytes("envelope");
        Secret k = Rsa.unwrap(own.decrypting(), bytes("label"), envelope.slice(1, 1 + Rsa.LENGTH))
                .orElseThrow();

        assertThat(Bytes.of(k.reveal())).isEqualTo(bytes("k"));
        assertThat(Primitives.encrypt(k, Bytes.of(new byte[12]), bytes("label"), bytes("content")))
                .isEqualTo(envelope.slice(1 + Rsa.LENGTH, envelope.length() - Rsa.LENGTH));
    }

    @Test
    void aSeekEnvelopeWhoseLargestSetIsZeroIsRefused() {
        byte[] content = bytes("content").toArray();
        int largestSet = Primitives.KEY_LENGTH + 8 + 1;
        content[largestSet] = 0;
        content[largestSet + 1] = 0;

        assertThatThrownBy(() -> GroupKey.read(number("generation"), new FieldReader(Bytes.of(content)), true))
                .hasMessageContaining("from 8 to 65535, not 0");
    }

    private String text(String name) {
        return vectors.getProperty(name);
    }

    private long number(String name) {
        return Long.parseLong(text(name));
    }

    private Bytes bytes(String name) {
        return Bytes.fromHex(text(name));
    }
}
