package org.vicino.load;

import java.time.Instant;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/**
 * A blinded set that holds the near granule. It is made once and sent for every buddy, since blinding is the work of
 * users' machines and not of the node. The service provider draws a key for each test, so it can reuse nothing.
 */
final class Candidates {
    /** The size of a set at the paper's threshold and cell. */
    static final int USUAL = 24;

    private static final CommutativeCipher CIPHER =
            ServiceLoader.load(CommutativeCipher.class).findFirst().orElseThrow();

    private final CommutativeCipher.Key key = CIPHER.newKey();
    private final int size;
    private final Bytes elements;

    Candidates(int size) {
        this.size = size;
        this.elements = Bytes.join(IntStream.range(0, size)
                .mapToObj(granule -> key.mapAndBlind(Population.granuleHash(granule)))
                .sorted()
                .toList());
    }

    int size() {
        return size;
    }

    /** How many tests fit in one stanza, at the default limit on a request's size. */
    int testsPerStanza() {
        return Math.max(1, (126 << 10) / (elements.length() * 4 / 3 + 130));
    }

    Request.Hash tests(Instant interval, List<Address> buddies) {
        return new Request.Hash(
                interval,
                CIPHER.name(),
                buddies.stream()
                        .map(buddy -> new Request.SetTest(buddy, elements))
                        .toList());
    }

    boolean saysNear(Reply.Tested tested) {
        return tested.digests().split(Wire.DIGEST_LENGTH).contains(Wire.digest(key.blind(tested.blinded())));
    }
}
