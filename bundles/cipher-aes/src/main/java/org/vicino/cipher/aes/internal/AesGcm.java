package org.vicino.cipher.aes.internal;

import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.UpdateCipher;

/** AES-256-GCM. The nonce is all zeros, which is safe only because a key seals one value. */
@Component
public final class AesGcm implements UpdateCipher {
    private static final GCMParameterSpec ZERO_NONCE = new GCMParameterSpec(OVERHEAD * Byte.SIZE, new byte[12]);

    @Override
    public String name() {
        return "aes-gcm";
    }

    @Override
    public Bytes seal(Secret key, Bytes context, Bytes value) {
        try {
            return Bytes.of(cipher(Cipher.ENCRYPT_MODE, key, context).doFinal(value.toArray()));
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
            return Optional.of(
                    Bytes.of(cipher(Cipher.DECRYPT_MODE, key, context).doFinal(sealed.toArray())));
        } catch (BadPaddingException wrongTag) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw unsupported(e);
        }
    }

    private static Cipher cipher(int mode, Secret key, Bytes context) throws GeneralSecurityException {
        if (key.length() != KEY_LENGTH) {
            throw VicinoException.invalid("An aes-gcm key has " + KEY_LENGTH + " bytes, not " + key.length() + ".");
        }
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(key.reveal(), "AES"), ZERO_NONCE);
        cipher.updateAAD(context.toArray());
        return cipher;
    }

    private static VicinoException unsupported(GeneralSecurityException cause) {
        return new VicinoException(
                VicinoException.Kind.UNSUPPORTED, "This Java platform does not allow AES-256-GCM.", cause);
    }
}
