package org.vicino.keys.internal;

import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

/**
 * Seals a group key for one buddy: encrypt, then sign. Both steps are bound to both parties and the generation, so
 * nobody can pass an envelope on, give it another generation, or sign another's ciphertext as their own.
 */
final class Envelopes {
    private static final int VERSION = 1;

    /** Contents are padded, so that the length does not tell one granularity from another. */
    private static final int PADDING = 256;

    /** Each content key is used once. */
    private static final Bytes NONCE = Bytes.of(new byte[Primitives.NONCE_LENGTH]);

    private Envelopes() {}

    /** One end of an envelope's way. */
    record Party(Address address, PublicIdentity identity) {}

    static Bytes seal(Address sender, PrivateIdentity own, Party recipient, GroupKey key) {
        Bytes label = label(new Party(sender, own.publicPart()), recipient, key.generation());
        Secret contentKey = Secret.random(Primitives.KEY_LENGTH);
        Bytes content = key.forBuddies().write(new FieldWriter()).padTo(PADDING).done();
        Bytes body = new FieldWriter()
                .number(1, VERSION)
                .raw(Rsa.wrap(recipient.identity().encrypting(), label, contentKey))
                .raw(Primitives.encrypt(contentKey, NONCE, label, content))
                .done();
        return Bytes.join(body, Rsa.sign(own.signing(), Bytes.join(label, body)));
    }

    static GroupKey open(Party sender, Address recipient, PrivateIdentity own, long generation, Bytes envelope) {
        Bytes label = label(sender, new Party(recipient, own.publicPart()), generation);
        FieldReader whole = new FieldReader(envelope);
        Bytes body = whole.raw(envelope.length() - Rsa.LENGTH);
        FieldReader in = new FieldReader(body);
        long version = in.number(1);
        if (version != VERSION) {
            throw VicinoException.invalid("It has format " + version + ", which this version does not know.");
        }
        if (!Rsa.verify(sender.identity().signing(), Bytes.join(label, body), whole.raw(Rsa.LENGTH))) {
            throw VicinoException.invalid("Its signature is wrong.");
        }
        Bytes content = Rsa.unwrap(own.decrypting(), label, in.raw(Rsa.LENGTH))
                .filter(contentKey -> contentKey.length() == Primitives.KEY_LENGTH)
                .flatMap(contentKey -> Primitives.decrypt(contentKey, NONCE, label, in.raw(in.remaining())))
                .orElseThrow(() -> VicinoException.invalid("It does not decrypt."));
        return GroupKey.read(generation, new FieldReader(content), true).forBuddies();
    }

    private static Bytes label(Party sender, Party recipient, long generation) {
        return new FieldWriter()
                .text("vicino envelope 1")
                .text(sender.address().text())
                .raw(sender.identity().bytes().sha256())
                .text(recipient.address().text())
                .raw(recipient.identity().bytes().sha256())
                .number(8, generation)
                .done();
    }
}
