package org.vicino.client.internal;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.client.Doubt;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.wire.Wire;

/**
 * What an update seals. See {@code docs/protocol.md} for its bytes.
 *
 * @param granule the granule, in a report of kind {@code GRANULE}; otherwise 0
 */
record Report(Kind kind, Instant sentAt, GranuleIndex granule) {
    private static final int LENGTH = Wire.SEALED_LENGTH - UpdateCipher.OVERHEAD;
    private static final GranuleIndex NONE = new GranuleIndex(0);

    /** What the report says of the sender's position. */
    enum Kind {
        /** There is none: the sender is paused or has no fix. */
        ABSENT(0),
        /** It is in the report. */
        GRANULE(1),
        /** It is behind the update's hash. */
        HASHED(2);

        private final int code;

        Kind(int code) {
            this.code = code;
        }
    }

    static Report withoutGranule(Kind kind, Instant sentAt) {
        return new Report(kind, sentAt, NONE);
    }

    Bytes seal(UpdateCipher cipher, IntervalKeys keys) {
        ByteBuffer bytes = ByteBuffer.allocate(LENGTH)
                .putLong((long) kind.code << 56 | sentAt.toEpochMilli())
                .putLong(granule.value());
        return cipher.seal(keys.sealKey(), keys.context(), Bytes.of(bytes.array()));
    }

    /** Opens a report that has a position, of the expected kind. */
    static Report open(UpdateCipher cipher, IntervalKeys keys, Bytes sealed, Kind expected) {
        return read(cipher.open(keys.sealKey(), keys.context(), sealed), expected);
    }

    /** @param opened what the cipher made of the sealed report */
    static Report read(Optional<Bytes> opened, Kind expected) {
        ByteBuffer bytes = opened.filter(plain -> plain.length() == LENGTH)
                .map(plain -> ByteBuffer.wrap(plain.toArray()))
                .orElseThrow(() -> new Unknown(
                        Doubt.Reason.BAD_UPDATE, "Their update was altered, or is under a key that you do not have."));
        long head = bytes.getLong();
        long granule = bytes.getLong();
        if (head >>> 56 == Kind.ABSENT.code) {
            throw new Unknown(Doubt.Reason.NO_POSITION, "They are paused, or have no recent position.");
        }
        if (head >>> 56 != expected.code || granule < 0) {
            throw malformed();
        }
        return new Report(expected, Instant.ofEpochMilli(head << 8 >>> 8), new GranuleIndex(granule));
    }

    static Unknown malformed() {
        return new Unknown(Doubt.Reason.BAD_UPDATE, "Their update is malformed.");
    }
}
