package org.vicino.api;

import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** A key or a password. It never prints itself; it is not wiped from memory, which a JVM cannot promise. */
public final class Secret {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Bytes bytes;

    private Secret(Bytes bytes) {
        this.bytes = bytes;
    }

    public static Secret of(byte[] bytes) {
        return new Secret(Bytes.of(bytes));
    }

    public static Secret utf8(String text) {
        return new Secret(Bytes.utf8(text));
    }

    public static Secret random(int length) {
        return new Secret(Bytes.random(length, RANDOM));
    }

    public int length() {
        return bytes.length();
    }

    /** Returns a copy of the secret, to hand to a primitive. */
    public byte[] reveal() {
        return bytes.toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Secret that && bytes.equals(that.bytes);
    }

    @Override
    public int hashCode() {
        return length();
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
