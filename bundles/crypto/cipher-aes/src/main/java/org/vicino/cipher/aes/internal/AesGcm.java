package org.vicino.cipher.aes.internal;

import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.UpdateCipher;

/** AES-256-GCM. The nonce is all zeros, which is safe only because a key seals one value. */
@Component
public final class AesGcm implements UpdateCipher {
    private static final String TRANSFORMATION = "AES/GCM/NoPadding";
    private static final GCMParameterSpec ZERO_NONCE = new GCMParameterSpec(OVERHEAD * Byte.SIZE, new byte[12]);

    /** Getting a cipher takes longer than opening an update with it, and a request opens one for each buddy. */
    private final AtomicReference<@Nullable Cipher> idleOpener = new AtomicReference<>();

    @Override
    public String name() {
        return "aes-gcm";
    }

    @Override
    public Bytes seal(Secret key, Bytes context, Bytes value) {
        try {
            return run(Cipher.getInstance(TRANSFORMATION), Cipher.ENCRYPT_MODE, key, context, value);
        } catch (GeneralSecurityException e) {
            throw unsupported(e);
        }
    }

    @Override
    public Optional<Bytes> open(Secret key, Bytes context, Bytes sealed) {
        if (sealed.length() < OVERHEAD) {
            return Optional.empty();
        }
        try {
            Cipher idle = idleOpener.getAndSet(null);
            Cipher opener = idle == null ? Cipher.getInstance(TRANSFORMATION) : idle;
            Bytes value = run(opener, Cipher.DECRYPT_MODE, key, context, sealed);
            idleOpener.set(opener);
            return Optional.of(value);
        } catch (BadPaddingException wrongTag) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw unsupported(e);
        }
    }

    private static Bytes run(Cipher cipher, int mode, Secret key, Bytes context, Bytes input)
            throws GeneralSecurityException {
        if (key.length() != KEY_LENGTH) {
            throw VicinoException.invalid("An aes-gcm key has " + KEY_LENGTH + " bytes, not " + key.length() + ".");
        }
        cipher.init(mode, new SecretKeySpec(key.reveal(), "AES"), ZERO_NONCE);
        cipher.updateAAD(context.toArray());
        return Bytes.of(cipher.doFinal(input.toArray()));
    }

    private static VicinoException unsupported(GeneralSecurityException cause) {
        return new VicinoException(
                VicinoException.Kind.UNSUPPORTED, "This Java platform does not allow AES-256-GCM.", cause);
    }
}
