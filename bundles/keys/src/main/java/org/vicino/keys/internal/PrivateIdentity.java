package org.vicino.keys.internal;

import java.security.KeyFactory;
import java.security.interfaces.RSAPrivateKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.util.List;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.generators.RSAKeyPairGenerator;
import org.bouncycastle.crypto.params.RSAKeyGenerationParameters;
import org.bouncycastle.crypto.params.RSAPrivateCrtKeyParameters;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** The user's two private keys. */
record PrivateIdentity(RSAPrivateKey signing, RSAPrivateKey decrypting) {
    /** A number that passes as prime is composite with a chance below 2<sup>-128</sup>. */
    private static final int CERTAINTY = 128;

    static PrivateIdentity generate() {
        // Side by side, since the user is waiting.
        List<RSAPrivateKey> keys =
                IntStream.range(0, 2).parallel().mapToObj(i -> newKey()).toList();
        return new PrivateIdentity(keys.get(0), keys.get(1));
    }

    static PrivateIdentity read(Unpacker in) {
        return new PrivateIdentity(decode(in.sized()), decode(in.sized()));
    }

    void write(Packer out) {
        out.sized(Bytes.of(signing.getEncoded())).sized(Bytes.of(decrypting.getEncoded()));
    }

    PublicIdentity publicPart() {
        return PublicIdentity.of(signing.getModulus(), decrypting.getModulus());
    }

    @Override
    public String toString() {
        return "(private keys)";
    }

    /** Bouncy Castle sieves its candidates for primes, and so is several times as fast as the JDK. */
    private static RSAPrivateKey newKey() {
        RSAKeyPairGenerator generator = new RSAKeyPairGenerator();
        generator.init(
                new RSAKeyGenerationParameters(RSAKeyGenParameterSpec.F4, Primitives.RANDOM, Rsa.BITS, CERTAINTY));
        RSAPrivateCrtKeyParameters key =
                (RSAPrivateCrtKeyParameters) generator.generateKeyPair().getPrivate();
        RSAPrivateCrtKeySpec spec = new RSAPrivateCrtKeySpec(
                key.getModulus(),
                key.getPublicExponent(),
                key.getExponent(),
                key.getP(),
                key.getQ(),
                key.getDP(),
                key.getDQ(),
                key.getQInv());
        return Rsa.call(() -> (RSAPrivateKey) KeyFactory.getInstance("RSA").generatePrivate(spec));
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
