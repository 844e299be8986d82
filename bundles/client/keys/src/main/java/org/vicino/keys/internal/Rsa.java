package org.vicino.keys.internal;

import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/** RSA-3072 from the platform, with SHA-256 throughout. */
final class Rsa {
    static final int BITS = 3072;
    static final int LENGTH = BITS / 8;

    /** Android has the same signature under another name. */
    private static final String PSS =
            Security.getProviders("Signature.RSASSA-PSS") == null ? "SHA256withRSA/PSS" : "RSASSA-PSS";

    private Rsa() {}

    /** Something that fails only on a broken Java platform. */
    interface Operation<T> {
        T run() throws GeneralSecurityException;
    }

    static <T> T call(Operation<T> operation) {
        try {
            return operation.run();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("RSA failed: " + e.getMessage(), e);
        }
    }

    static Signature pss() throws GeneralSecurityException {
        Signature signature = Signature.getInstance(PSS);
        signature.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
        return signature;
    }

    static Bytes sign(PrivateKey key, Bytes message) {
        return call(() -> {
            Signature signer = pss();
            signer.initSign(key);
            signer.update(message.toArray());
            return Bytes.of(signer.sign());
        });
    }

    static boolean verify(PublicKey key, Bytes message, Bytes signature) {
        return call(() -> {
            Signature verifier = pss();
            verifier.initVerify(key);
            verifier.update(message.toArray());
            try {
                return verifier.verify(signature.toArray());
            } catch (SignatureException e) {
                return false;
            }
        });
    }

    static Bytes wrap(PublicKey key, Bytes label, Secret secret) {
        return call(() -> Bytes.of(oaep(Cipher.ENCRYPT_MODE, key, label).doFinal(secret.reveal())));
    }

    static Optional<Secret> unwrap(PrivateKey key, Bytes label, Bytes wrapped) {
        return call(() -> {
            try {
                return Optional.of(
                        Secret.of(oaep(Cipher.DECRYPT_MODE, key, label).doFinal(wrapped.toArray())));
            } catch (BadPaddingException | IllegalBlockSizeException e) {
                return Optional.empty();
            }
        });
    }

    private static Cipher oaep(int mode, java.security.Key key, Bytes label) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
        cipher.init(
                mode,
                key,
                new OAEPParameterSpec(
                        "SHA-256", "MGF1", MGF1ParameterSpec.SHA256, new PSource.PSpecified(label.toArray())));
        return cipher;
    }
}
