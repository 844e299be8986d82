package org.vicino.api;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.geo.Granularity;

/**
 * What a group of buddies is told, and with which algorithms.
 *
 * @param mode the protocol
 * @param granularity the regions, such as {@code grid:200}
 * @param cipher the name of the cipher that seals updates
 * @param hash the name of the keyed hash of granules
 * @param maxSet in Hash mode, the most granules that a buddy may test at once; the server's limit applies as well
 * @param reach present in Reach mode, and in no other
 */
public record Terms(Mode mode, String granularity, String cipher, String hash, int maxSet, Optional<Reach> reach) {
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
        reach = mode == Mode.REACH ? reach.or(() -> Optional.of(Reach.DEFAULT)) : Optional.empty();
    }

    public Terms(Mode mode, String granularity, String cipher, String hash, int maxSet) {
        this(mode, granularity, cipher, hash, maxSet, Optional.empty());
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

    /** Reach mode, in which a buddy is near within that many metres of the granule. */
    public static Terms reach(String granularity, double metres) {
        return seek(granularity).withReach(Reach.DEFAULT.withMetres(metres));
    }

    /** The SHA-256 of the granularity's map, if it has one. */
    public Optional<Bytes> mapHash() {
        Matcher hash = MAP_HASH.matcher(granularity);
        return hash.find() ? Optional.of(Bytes.fromHex(hash.group(1))) : Optional.empty();
    }

    public Terms withMode(Mode mode) {
        return new Terms(mode, granularity, cipher, hash, maxSet, reach);
    }

    public Terms withGranularity(String granularity) {
        return new Terms(mode, granularity, cipher, hash, maxSet, reach);
    }

    public Terms withCipher(String cipher) {
        return new Terms(mode, granularity, cipher, hash, maxSet, reach);
    }

    public Terms withHash(String hash) {
        return new Terms(mode, granularity, cipher, hash, maxSet, reach);
    }

    public Terms withMaxSet(int maxSet) {
        return new Terms(mode, granularity, cipher, hash, maxSet, reach);
    }

    /** Limits Hash sets to the size that a buddy with this threshold needs in the granularity. */
    public Terms withMaxThreshold(double metres, Granularity loaded) {
        return withMaxSet((int) Math.min(SERVER_LIMIT, (Math.min(loaded.sMax(metres), SERVER_LIMIT) + 7) / 8 * 8));
    }

    /** These terms in Reach mode. */
    public Terms withReach(Reach reach) {
        return new Terms(Mode.REACH, granularity, cipher, hash, maxSet, Optional.of(reach));
    }
}
