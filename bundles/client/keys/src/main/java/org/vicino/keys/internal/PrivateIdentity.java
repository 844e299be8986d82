package org.vicino.keys.internal;

import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPrivateKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.util.List;
import java.util.stream.IntStream;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** The user's two private keys. */
record PrivateIdentity(RSAPrivateKey signing, RSAPrivateKey decrypting) {
    static PrivateIdentity generate() {
        // Side by side, since the user is waiting.
        List<RSAPrivateKey> keys =
                IntStream.range(0, 2).parallel().mapToObj(i -> newKey()).toList();
        return new PrivateIdentity(keys.get(0), keys.get(1));
    }

    static PrivateIdentity read(FieldReader in) {
        return new PrivateIdentity(decode(in.sized()), decode(in.sized()));
    }

    void write(FieldWriter out) {
        out.sized(Bytes.of(signing.getEncoded())).sized(Bytes.of(decrypting.getEncoded()));
    }

    PublicIdentity publicPart() {
        return PublicIdentity.of(signing.getModulus(), decrypting.getModulus());
    }

    @Override
    public String toString() {
        return "(private keys)";
    }

    /** On Java 17, the JDK's generator takes about 0.7 of the time of Bouncy Castle's. */
    private static RSAPrivateKey newKey() {
        return Rsa.call(() -> {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(new RSAKeyGenParameterSpec(Rsa.BITS, RSAKeyGenParameterSpec.F4), Primitives.RANDOM);
            return (RSAPrivateKey) generator.generateKeyPair().getPrivate();
        });
    }

    private static RSAPrivateKey decode(Bytes pkcs8) {
        return Rsa.call(() -> {
            try {
                return (RSAPrivateKey)
                        KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(pkcs8.toArray()));
            } catch (InvalidKeySpecException e) {
                throw VicinoException.invalid("It holds a private key that cannot be read.");
            }
        });
    }
}
