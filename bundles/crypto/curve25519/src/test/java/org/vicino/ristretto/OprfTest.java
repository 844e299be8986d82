package org.vicino.ristretto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.ObliviousFunction;

class OprfTest {
    private static final Secret KEY = secret("5ebcea5ee37023ccb9fc2d2019f9d7737be85591ae8652ffa9ef0f4d37063b0e");
    private static final Secret BLIND = secret("64d37aed22a27f5191de1c1d69fadb899d8862b58eb4220029e036ec4c1f6706");
    private static final Bytes INPUT = Bytes.utf8("cell");

    private final Oprf function = new Oprf(() -> Ristretto.JAVA);

    /** RFC 9497, appendix A.1.1. */
    @ParameterizedTest
    @CsvSource({
        "00, 609a0ae68c15a3cf6903766461307e5c8bb2f95e7e6550e1ffa2dc99e412803c,"
                + "7ec6578ae5120958eb2db1745758ff379e77cb64fe77b0b2d8cc917ea0869c7e,"
                + "527759c3d9366f277d8c6020418d96bb393ba2afb20ff90df23fb7708264e2f3"
                + "ab9135e3bd69955851de4b1f9fe8a0973396719b7912ba9ee8aa7d0b5e24bcf6",
        "5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a, da27ef466870f5f15296299850aa088629945a17d1f5b7f5ff043f76b3c06418,"
                + "b4cbf5a4f1eeda5a63ce7b77c7d23f461db3fcab0dd28e4e17cecb5c90d02c25,"
                + "f4a74c9c592497375e796aa837e907b1a045d34306a749db9f34221f7e750cb4"
                + "f2a6413a6bf6fa5e19ba6348eb673934a722a7ede2e7621306d18951e7cf2c73"
    })
    void givesThePublishedValues(String input, String element, String evaluated, String output) {
        ObliviousFunction.Blinded blinded = function.blind(Bytes.fromHex(input), BLIND);

        assertThat(blinded.element().hex()).isEqualTo(element);
        assertThat(function.evaluate(KEY, blinded.element()).hex()).isEqualTo(evaluated);
        assertThat(blinded.finish(Bytes.fromHex(evaluated)).hex()).isEqualTo(output);
        assertThat(function.output(KEY, Bytes.fromHex(input)).hex()).isEqualTo(output);
    }

    @Test
    void keysAndBlindsAreFresh() {
        assertThat(function.newKey()).isNotEqualTo(function.newKey());
        assertThat(function.blind(INPUT).element())
                .isNotEqualTo(function.blind(INPUT).element());
    }

    @Test
    void theIdentityAndWhatIsNoElementAreRefusedByBothParties() {
        byte[] lastBitSet = function.blind(INPUT).element().toArray();
        lastBitSet[31] |= (byte) 0x80;
        for (String element : List.of(
                "00".repeat(32),
                "01" + "00".repeat(31),
                "ed" + "ff".repeat(30) + "7f",
                "00".repeat(31),
                "",
                Bytes.of(lastBitSet).hex())) {
            assertThatThrownBy(() -> function.evaluate(KEY, Bytes.fromHex(element)))
                    .hasMessageContaining("no usable element");
            assertThatThrownBy(() -> function.blind(INPUT).finish(Bytes.fromHex(element)))
                    .isInstanceOf(VicinoException.class);
        }
    }

    @Test
    void aKeyThatIsZeroOrOutOfRangeIsRefused() {
        for (String key : List.of(
                "00".repeat(32), "ff".repeat(32), "edd3f55c1a631258d69cf7a2def9de14" + "00".repeat(15) + "10", "01")) {
            assertThatThrownBy(() -> function.output(secret(key), INPUT)).isInstanceOf(VicinoException.class);
        }
    }

    private static Secret secret(String hex) {
        return Secret.of(Bytes.fromHex(hex).toArray());
    }
}
