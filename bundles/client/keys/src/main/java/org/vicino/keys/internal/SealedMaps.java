package org.vicino.keys.internal;

import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.server.MapPiece;

/**
 * Encrypts a granularity's map once for a whole group, under a key of its generation. It is padded to a power of two
 * of pieces, so that its length does not tell which well-known map it is.
 */
final class SealedMaps {
    private static final int OVERHEAD = Integer.BYTES + Primitives.TAG_LENGTH;

    /** A generation has one map, so its key seals one value. */
    private static final Bytes NONCE = Bytes.of(new byte[Primitives.NONCE_LENGTH]);

    private SealedMaps() {}

    static int pieces(Bytes map) {
        int needed = (map.length() + OVERHEAD + MapPiece.LENGTH - 1) / MapPiece.LENGTH;
        return Integer.highestOneBit(2 * needed - 1);
    }

    static Bytes seal(Address sender, GroupKey key, Bytes map) {
        Bytes padded = new FieldWriter()
                .large(map)
                .padTo(pieces(map) * MapPiece.LENGTH - Primitives.TAG_LENGTH)
                .done();
        return Primitives.encrypt(key(sender, key), NONCE, Bytes.EMPTY, padded);
    }

    /** Every buddy could encrypt another map, so only the one that the signed envelope names is accepted. */
    static Optional<Bytes> open(Address sender, GroupKey key, Bytes sealed) {
        return Primitives.decrypt(key(sender, key), NONCE, Bytes.EMPTY, sealed)
                .map(padded -> new FieldReader(padded).large())
                .filter(map -> key.terms().mapHash().equals(Optional.of(map.sha256())));
    }

    private static Secret key(Address sender, GroupKey key) {
        Bytes info = new FieldWriter()
                .text("vicino map 1")
                .text(sender.text())
                .number(8, key.generation())
                .done();
        return Primitives.hkdf(key.secret(), info, Primitives.KEY_LENGTH);
    }
}
