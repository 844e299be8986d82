package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.keys.internal.People.ALICE;
import static org.vicino.keys.internal.People.BOB;
import static org.vicino.keys.internal.People.CAROL;
import static org.vicino.keys.internal.People.identity;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;

class EnvelopesTest {
    private static final GroupKey KEY =
            new GroupKey(7, Secret.random(32), People.FIRST.start(), Terms.hash("grid:200"));
    private static final Bytes SEALED = Envelopes.seal(ALICE, identity("alice"), party(BOB), KEY);

    @Test
    void theRecipientGetsTheKeyAndTheTerms() {
        assertThat(open(SEALED)).isEqualTo(KEY);
    }

    @Test
    void neitherContentNorLengthShowsTheGranularity() {
        GroupKey other = new GroupKey(7, KEY.secret(), KEY.first(), Terms.seek("zones:200:#" + "0".repeat(64)));

        assertThat(Envelopes.seal(ALICE, identity("alice"), party(BOB), other).length())
                .isEqualTo(SEALED.length());
        assertThat(SEALED.hex())
                .doesNotContain(
                        Bytes.utf8("grid").hex(),
                        Bytes.of(KEY.secret().reveal()).hex());
    }

    @Test
    void itIsBoundToSenderRecipientAndGeneration() {
        Envelopes.Party renamed = new Envelopes.Party(CAROL, identity("alice").publicPart());

        assertRefused(() -> Envelopes.open(renamed, BOB, identity("bob"), 7, SEALED));
        assertRefused(() -> Envelopes.open(party(CAROL), BOB, identity("bob"), 7, SEALED));
        assertRefused(() -> Envelopes.open(party(ALICE), CAROL, identity("bob"), 7, SEALED));
        assertRefused(() -> Envelopes.open(party(ALICE), BOB, identity("carol"), 7, SEALED));
        assertRefused(() -> Envelopes.open(party(ALICE), BOB, identity("bob"), 8, SEALED));
    }

    @Test
    void anyAlteredOrCutEnvelopeIsRefused() {
        Random random = new Random(2026);
        for (int i = 0; i < 300; i++) {
            byte[] altered = SEALED.toArray();
            altered[random.nextInt(altered.length)] ^= (byte) (1 << random.nextInt(8));
            int length = random.nextInt(SEALED.length());

            assertRefused(() -> open(Bytes.of(altered)));
            assertRefused(() -> open(SEALED.slice(0, length)));
        }
    }

    @Test
    void whateverABuddyPutsInsideIsReadOrRefusedWithAReason() {
        byte[] valid = KEY.write(new FieldWriter()).done().toArray();
        Random random = new Random(2027);
        int refused = 0;
        for (int i = 0; i < 5000; i++) {
            byte[] altered =
                    Arrays.copyOf(valid, random.nextInt(2) == 0 ? valid.length : random.nextInt(valid.length + 1));
            for (int changes = random.nextInt(4); changes > 0 && altered.length > 0; changes--) {
                altered[random.nextInt(altered.length)] = (byte) random.nextInt();
            }
            try {
                assertThat(GroupKey.read(1, new FieldReader(Bytes.of(altered)), true)
                                .secret()
                                .length())
                        .isEqualTo(32);
            } catch (VicinoException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 4900);
    }

    @Test
    void weakOrMalformedPublicKeysAreRefused() {
        BigInteger good = identity("alice").signing().getModulus();

        assertRefused(() -> PublicIdentity.of(good, good.shiftRight(1024).setBit(0)));
        assertRefused(() -> PublicIdentity.of(good.clearBit(0), good));
        assertRefused(() -> new PublicIdentity(Bytes.EMPTY));
    }

    /** Test case 3 of RFC 5869, the one with SHA-256 and no salt. */
    @Test
    void hkdfGivesThePublishedOutput() {
        Secret output = Primitives.hkdf(Secret.of(Bytes.fromHex("0b".repeat(22)).toArray()), Bytes.EMPTY, 42);

        assertThat(Bytes.of(output.reveal()).hex())
                .isEqualTo("8da4e775a563c18f715f802a063c5a31b8a11f5c5ee1879ec3454e5f3c738d2d9d201395faa4b61a96c8");
    }

    private static GroupKey open(Bytes envelope) {
        return Envelopes.open(party(ALICE), BOB, identity("bob"), 7, envelope);
    }

    private static Envelopes.Party party(Address address) {
        return new Envelopes.Party(address, identity(address.name()).publicPart());
    }

    private static void assertRefused(Runnable attempt) {
        assertThatThrownBy(attempt::run).isInstanceOf(VicinoException.class);
    }
}
