package org.vicino.example.hemispheres;

import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.UpdateCipher;

/** ChaCha20-Poly1305 with a nonce of zeros, which is safe only because a key seals one value. */
@Component
public final class ChaCha implements UpdateCipher {
    @Override
    public String name() {
        return "example-chacha";
    }

    @Override
    public Bytes seal(Secret key, Bytes context, Bytes value) {
        return run(Cipher.ENCRYPT_MODE, key, context, value).orElseThrow();
    }

    @Override
    public Optional<Bytes> open(Secret key, Bytes context, Bytes sealed) {
        return sealed.length() < OVERHEAD ? Optional.empty() : run(Cipher.DECRYPT_MODE, key, context, sealed);
    }

    private static Optional<Bytes> run(int mode, Secret key, Bytes context, Bytes input) {
        try {
            Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
            cipher.init(mode, new SecretKeySpec(key.reveal(), "ChaCha20"), new IvParameterSpec(new byte[12]));
            cipher.updateAAD(context.toArray());
            return Optional.of(Bytes.of(cipher.doFinal(input.toArray())));
        } catch (AEADBadTagException altered) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new VicinoException(VicinoException.Kind.UNSUPPORTED, "ChaCha20-Poly1305 cannot be used.", e);
        }
    }
}
