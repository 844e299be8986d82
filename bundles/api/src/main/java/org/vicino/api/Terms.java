package org.vicino.api;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a group of buddies is told, and with which algorithms.
 *
 * @param mode the protocol
 * @param granularity the regions, such as {@code grid:200}
 * @param cipher the name of the cipher that seals updates
 * @param hash the name of the keyed hash of granules
 * @param maxSet in Hash mode, the most granules that a buddy may test at once; the server's limit applies as well
 */
public record Terms(Mode mode, String granularity, String cipher, String hash, int maxSet) {
    /** The value of {@code maxSet} that leaves the limit to the server. */
    public static final int SERVER_LIMIT = 65_535;

    private static final Pattern MAP_HASH = Pattern.compile("#([0-9a-f]{64})$");

    public Terms {
        if (maxSet < 8 || maxSet > SERVER_LIMIT) {
            throw VicinoException.invalid("A set limit must be from 8 to " + SERVER_LIMIT + ", not " + maxSet + ".");
        }
        if (Stream.of(granularity, cipher, hash).anyMatch(name -> name.isEmpty() || name.length() > 1024)) {
            throw VicinoException.invalid("The name of a granularity, cipher or hash must have 1 to 1024 characters.");
        }
    }

    public static Terms of(Mode mode, String granularity) {
        return new Terms(mode, granularity, "aes-gcm", "hmac-sha256", SERVER_LIMIT);
    }

    public static Terms seek(String granularity) {
        return of(Mode.SEEK, granularity);
    }

    public static Terms hash(String granularity) {
        return of(Mode.HASH, granularity);
    }

    /** The SHA-256 of the granularity's map, if it has one. */
    public Optional<Bytes> mapHash() {
        Matcher hash = MAP_HASH.matcher(granularity);
        return hash.find() ? Optional.of(Bytes.fromHex(hash.group(1))) : Optional.empty();
    }

    public Terms withMode(Mode mode) {
        return new Terms(mode, granularity, cipher, hash, maxSet);
    }

    public Terms withGranularity(String granularity) {
        return new Terms(mode, granularity, cipher, hash, maxSet);
    }

    public Terms withCipher(String cipher) {
        return new Terms(mode, granularity, cipher, hash, maxSet);
    }

    public Terms withHash(String hash) {
        return new Terms(mode, granularity, cipher, hash, maxSet);
    }

    public Terms withMaxSet(int maxSet) {
        return new Terms(mode, granularity, cipher, hash, maxSet);
    }
}
