package org.vicino.keys.internal;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/** The symmetric primitives beneath envelopes, interval keys and the key file. */
final class Primitives {
    static final int KEY_LENGTH = 32;
    static final int NONCE_LENGTH = 12;
    static final int TAG_LENGTH = 16;
    static final SecureRandom RANDOM = new SecureRandom();

    private Primitives() {}

    /** HKDF of RFC 5869 with SHA-256 and no salt. */
    static Secret hkdf(Secret key, Bytes info, int length) {
        HKDFBytesGenerator generator = new HKDFBytesGenerator(new JdkSha256());
        generator.init(new HKDFParameters(key.reveal(), null, info.toArray()));
        byte[] output = new byte[length];
        generator.generateBytes(output, 0, length);
        return Secret.of(output);
    }

    static Bytes encrypt(Secret key, Bytes nonce, Bytes associated, Bytes plain) {
        return gcm(Cipher.ENCRYPT_MODE, key, nonce, associated, plain).orElseThrow();
    }

    static Optional<Bytes> decrypt(Secret key, Bytes nonce, Bytes associated, Bytes sealed) {
        return sealed.length() < TAG_LENGTH
                ? Optional.empty()
                : gcm(Cipher.DECRYPT_MODE, key, nonce, associated, sealed);
    }

    private static Optional<Bytes> gcm(int mode, Secret key, Bytes nonce, Bytes associated, Bytes input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode,
                    new SecretKeySpec(key.reveal(), "AES"),
                    new GCMParameterSpec(8 * TAG_LENGTH, nonce.toArray()));
            cipher.updateAAD(associated.toArray());
            return Optional.of(Bytes.of(cipher.doFinal(input.toArray())));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has AES-GCM", e);
        }
    }
}
