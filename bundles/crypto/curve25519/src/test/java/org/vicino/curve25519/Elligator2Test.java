package org.vicino.curve25519;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.hash2curve.impl.Elligator2MapToCurve;
import org.bouncycastle.crypto.hash2curve.impl.XmdMessageExpansion;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Bytes;

class Elligator2Test {
    private static final String RFC_TAG = "QUUX-V01-CS02-with-curve25519_XMD:SHA-512_ELL2_NU_";

    private final Elligator2 map = new Elligator2(RFC_TAG);

    @ParameterizedTest
    @CsvSource({
        "'', '', 0, 51125222da5e763d97f3c10fcc92ea6860b9ccbbd2eb1285728f566721c1e65b",
        "abc, '', 0, 7d56d1e08cb0ccb92baf069c18c49bb5a0dcd927eff8dcf75ca921ef7f3e6eeb",
        "abcdef0123456789, '', 0, 3fbe66b9c9883d79e8407150e7c2a1c8680bee496c62fabe4619a72b3cabe90f",
        "q128_, q, 128, 227e0bb89de700385d19ec40e857db6e6a3e634b1c32962f370d26f84ff19683",
        "a512_, a, 512, 3bcd651ee54d5f7b6013898aab251ee8ecc0688166fce6e9548d38472f6bd196"
    })
    void givesThePointsQOfRfc9380(String start, String filler, int repeats, String x) {
        assertThat(mapped(Bytes.utf8(start + filler.repeat(repeats)))).isEqualTo(new BigInteger(x, 16));
    }

    @Test
    void agreesWithBouncyCastlesSlowMap() {
        ECCurve curve = CustomNamedCurves.getByName("curve25519").getCurve();
        BigInteger p = curve.getField().getCharacteristic();
        var oracle = new Elligator2MapToCurve(curve, BigInteger.TWO, BigInteger.valueOf(486662), BigInteger.ONE);
        Random random = new Random(1);

        for (int i = 0; i < 2000; i++) {
            Bytes value = Bytes.random(random.nextInt(40), random);
            byte[] hash = new XmdMessageExpansion(new SHA512Digest(), 128)
                    .expandMessage(value.toArray(), Bytes.utf8(RFC_TAG).toArray(), 48);
            BigInteger x = oracle.process(new BigInteger(1, hash).mod(p))
                    .normalize()
                    .getAffineXCoord()
                    .toBigInteger();

            assertThat(mapped(value)).isEqualTo(x);
        }
    }

    private BigInteger mapped(Bytes value) {
        return new BigInteger(1, Arrays.reverse(map.map(value)));
    }
}
