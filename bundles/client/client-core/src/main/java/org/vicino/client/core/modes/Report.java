package org.vicino.client.core.modes;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.client.Doubt;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Wire;

/**
 * What an update seals. See {@code docs/protocol.md} for its bytes.
 *
 * @param granule the granule, in a report of kind {@code GRANULE}; otherwise 0
 */
public record Report(Kind kind, Instant sentAt, GranuleIndex granule) {
    private static final int LENGTH = Wire.SEALED_LENGTH - UpdateCipher.OVERHEAD;
    private static final GranuleIndex NONE = new GranuleIndex(0);

    /** What the report says of the sender's position. */
    enum Kind {
        /** There is none: the sender is paused or has no fix. */
        ABSENT(0),
        /** It is in the report. */
        GRANULE(1),
        /** It is behind the update's hash. */
        HASHED(2),
        /** Its near cells are behind the update's tags. */
        TAGGED(3);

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

    /** Opens a report that is of the expected kind, or says "absent". */
    static Outcome<Report> open(UpdateCipher cipher, IntervalKeys keys, Bytes sealed, Kind expected) {
        Optional<Bytes> opened =
                cipher.open(keys.sealKey(), keys.context(), sealed).filter(plain -> plain.length() == LENGTH);
        if (opened.isEmpty()) {
            return Outcome.unknown(
                    Doubt.Reason.BAD_UPDATE, "Their update was altered, or is under a key that you do not have.");
        }
        ByteBuffer bytes = ByteBuffer.wrap(opened.get().toArray());
        long head = bytes.getLong();
        long granule = bytes.getLong();
        Instant sentAt = Instant.ofEpochMilli(head << 8 >>> 8);
        if (head >>> 56 == Kind.ABSENT.code) {
            return Outcome.of(withoutGranule(Kind.ABSENT, sentAt));
        }
        return head >>> 56 == expected.code && granule >= 0
                ? Outcome.of(new Report(expected, sentAt, new GranuleIndex(granule)))
                : malformed();
    }

    static <T> Outcome<T> malformed() {
        return Outcome.unknown(Doubt.Reason.BAD_UPDATE, "Their update is malformed.");
    }

    public Outcome<Report> withPosition() {
        return kind == Kind.ABSENT
                ? Outcome.unknown(Doubt.Reason.NO_POSITION, "They are paused, or have no recent position.")
                : Outcome.of(this);
    }
}
