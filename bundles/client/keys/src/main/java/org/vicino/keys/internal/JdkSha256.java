package org.vicino.keys.internal;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.bouncycastle.crypto.ExtendedDigest;

/** Lends Bouncy Castle the JDK's SHA-256, which uses the CPU's instructions. A request derives keys for each buddy. */
final class JdkSha256 implements ExtendedDigest {
    private static final int BLOCK_LENGTH = 64;

    private final MessageDigest digest;

    JdkSha256() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    @Override
    public String getAlgorithmName() {
        return digest.getAlgorithm();
    }

    @Override
    public int getDigestSize() {
        return digest.getDigestLength();
    }

    @Override
    public int getByteLength() {
        return BLOCK_LENGTH;
    }

    @Override
    public void update(byte in) {
        digest.update(in);
    }

    @Override
    public void update(byte[] in, int offset, int length) {
        digest.update(in, offset, length);
    }

    @Override
    public int doFinal(byte[] out, int offset) {
        byte[] hash = digest.digest();
        System.arraycopy(hash, 0, out, offset, hash.length);
        return hash.length;
    }

    @Override
    public void reset() {
        digest.reset();
    }
}
