package org.vicino.keys.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

/** A key that Argon2id made from a passphrase, with what it takes to make it again. */
record Protection(int memoryKib, int passes, int lanes, Bytes salt, Secret key) {
    private static final int SALT_LENGTH = 16;
    private static final int MAX_MEMORY_KIB = 1 << 20;
    private static final int MAX_PASSES = 16;

    /** Uses the second setting that RFC 9106 recommends. */
    static Protection create(Secret passphrase) {
        if (passphrase.length() == 0) {
            throw VicinoException.invalid("A passphrase cannot be empty.");
        }
        return derive(passphrase, 64 << 10, 3, 4, Bytes.random(SALT_LENGTH, Primitives.RANDOM));
    }

    static Protection read(FieldReader in, Secret passphrase) {
        long memoryKib = in.number(4);
        int passes = (int) in.number(1);
        int lanes = (int) in.number(1);
        if (lanes < 1 || passes < 1 || passes > MAX_PASSES || memoryKib < 8L * lanes || memoryKib > MAX_MEMORY_KIB) {
            throw VicinoException.invalid("Its Argon2 settings are out of range.");
        }
        return derive(passphrase, (int) memoryKib, passes, lanes, in.raw(SALT_LENGTH));
    }

    void write(FieldWriter out) {
        out.number(4, memoryKib).number(1, passes).number(1, lanes).raw(salt);
    }

    private static Protection derive(Secret passphrase, int memoryKib, int passes, int lanes, Bytes salt) {
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(memoryKib)
                .withIterations(passes)
                .withParallelism(lanes)
                .withSalt(salt.toArray())
                .build());
        // Keyboards differ in whether they send an accented letter as one code point or two.
        String composed = Normalizer.normalize(new String(passphrase.reveal(), UTF_8), Normalizer.Form.NFC);
        byte[] key = new byte[Primitives.KEY_LENGTH];
        generator.generateBytes(composed.getBytes(UTF_8), key);
        return new Protection(memoryKib, passes, lanes, salt, Secret.of(key));
    }
}
