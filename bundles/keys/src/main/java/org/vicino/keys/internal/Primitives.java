package org.vicino.keys.internal;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/** The symmetric primitives beneath envelopes, interval keys and the key file. */
final class Primitives {
    static final int KEY_LENGTH = 32;
    static final int NONCE_LENGTH = 12;
    static final int TAG_LENGTH = 16;
    static final SecureRandom RANDOM = new SecureRandom();

    private static final String HMAC = "HmacSHA256";

    private Primitives() {}

    /**
     * HKDF of RFC 5869 with SHA-256 and no salt. A request needs it for each buddy, so it runs on the JDK's HMAC, which
     * uses the CPU's instructions for SHA-256 where Bouncy Castle's cannot.
     */
    static Secret hkdf(Secret key, Bytes info, int length) {
        Objects.checkIndex(length - 1, 255 * KEY_LENGTH);
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(new byte[KEY_LENGTH], HMAC));
            mac.init(new SecretKeySpec(mac.doFinal(key.reveal()), HMAC));
            ByteBuffer output = ByteBuffer.allocate(length);
            byte[] block = {};
            for (int number = 1; output.hasRemaining(); number++) {
                mac.update(block);
                mac.update(info.toArray());
                mac.update((byte) number);
                block = mac.doFinal();
                output.put(block, 0, Math.min(block.length, output.remaining()));
            }
            return Secret.of(output.array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has HMAC-SHA-256", e);
        }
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
