package org.vicino.cipher.rc4.internal;

import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.engines.RC4Engine;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Pack;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.UpdateCipher;

/** RC4, then HMAC-SHA-256. Dropping the start of the keystream removes RC4's worst biases, but not all of them. */
@Component
public final class Rc4Hmac implements UpdateCipher {
    private static final Bytes INFO = Bytes.utf8("vicino v1 rc4");
    private static final int DROPPED = 3072;

    @Override
    public String name() {
        return "rc4";
    }

    @Override
    public boolean weak() {
        return true;
    }

    @Override
    public Bytes seal(Secret key, Bytes context, Bytes value) {
        Keys keys = split(key);
        Bytes ciphertext = crypt(keys.rc4(), value);
        return Bytes.join(ciphertext, tag(keys.mac(), context, ciphertext));
    }

    @Override
    public Optional<Bytes> open(Secret key, Bytes context, Bytes sealed) {
        int length = sealed.length() - OVERHEAD;
        if (length < 0) {
            return Optional.empty();
        }
        Keys keys = split(key);
        Bytes ciphertext = sealed.slice(0, length);
        // Bytes compare in constant time.
        boolean authentic = tag(keys.mac(), context, ciphertext).equals(sealed.slice(length, sealed.length()));
        return authentic ? Optional.of(crypt(keys.rc4(), ciphertext)) : Optional.empty();
    }

    static Bytes crypt(Secret key, Bytes input) {
        RC4Engine rc4 = new RC4Engine();
        rc4.init(true, new KeyParameter(key.reveal()));
        byte[] buffer = Bytes.join(Bytes.of(new byte[DROPPED]), input).toArray();
        rc4.processBytes(buffer, 0, buffer.length, buffer, 0);
        return Bytes.of(buffer).slice(DROPPED, buffer.length);
    }

    private static Bytes tag(Secret key, Bytes context, Bytes ciphertext) {
        byte[] message = Bytes.join(Bytes.of(Pack.intToBigEndian(context.length())), context, ciphertext)
                .toArray();
        HMac hmac = new HMac(new SHA256Digest());
        hmac.init(new KeyParameter(key.reveal()));
        hmac.update(message, 0, message.length);
        byte[] tag = new byte[hmac.getMacSize()];
        hmac.doFinal(tag, 0);
        return Bytes.of(tag).slice(0, OVERHEAD);
    }

    private static Keys split(Secret key) {
        if (key.length() != KEY_LENGTH) {
            throw VicinoException.invalid("An rc4 key has " + KEY_LENGTH + " bytes, not " + key.length() + ".");
        }
        HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
        hkdf.init(new HKDFParameters(key.reveal(), new byte[0], INFO.toArray()));
        byte[] both = new byte[2 * KEY_LENGTH];
        hkdf.generateBytes(both, 0, both.length);
        return new Keys(
                Secret.of(Arrays.copyOf(both, KEY_LENGTH)),
                Secret.of(Arrays.copyOfRange(both, KEY_LENGTH, both.length)));
    }

    private record Keys(Secret rc4, Secret mac) {}
}
