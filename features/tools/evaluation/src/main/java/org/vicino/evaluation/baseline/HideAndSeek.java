package org.vicino.evaluation.baseline;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.evaluation.movement.Point;
import org.vicino.evaluation.result.Setting;

/**
 * The asker shows her cell to the buddy, who answers whether the two cells come within the threshold. Both messages pass
 * through the SP, so they are encrypted under a key that the buddies share.
 */
final class HideAndSeek implements Hybrid.PairTest {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final Setting setting;
    private final Secret key = Secret.random(32);
    private final SecureRandom random = new SecureRandom();

    HideAndSeek(Setting setting) {
        this.setting = setting;
    }

    @Override
    public Hybrid.Question ask(Point asker) {
        byte[] message = seal(Cell.of(asker, setting.cell()).toBytes());
        return new Hybrid.Question() {
            @Override
            public byte[] message() {
                return message;
            }

            @Override
            public boolean isNear(byte[] reply) {
                return open(reply)[0] == 1;
            }
        };
    }

    @Override
    public byte[] reply(Point buddy, byte[] question) {
        Cell asker = Cell.read(ByteBuffer.wrap(open(question)), setting.cell());
        boolean near = Cell.of(buddy, setting.cell()).leastDistanceTo(asker) <= setting.threshold();
        return seal(new byte[] {(byte) (near ? 1 : 0)});
    }

    private byte[] seal(byte[] plain) {
        Bytes nonce = Bytes.random(NONCE_BYTES, random);
        return Bytes.join(nonce, Bytes.of(aes(Cipher.ENCRYPT_MODE, nonce.toArray(), plain)))
                .toArray();
    }

    private byte[] open(byte[] sealed) {
        return aes(
                Cipher.DECRYPT_MODE,
                Arrays.copyOf(sealed, NONCE_BYTES),
                Arrays.copyOfRange(sealed, NONCE_BYTES, sealed.length));
    }

    private byte[] aes(int mode, byte[] nonce, byte[] input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, new SecretKeySpec(key.reveal(), "AES"), new GCMParameterSpec(TAG_BITS, nonce));
            return cipher.doFinal(input);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A message of Hide&Seek could not be sealed or opened", e);
        }
    }
}
