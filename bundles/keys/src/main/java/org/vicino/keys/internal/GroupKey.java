package org.vicino.keys.internal;

import java.time.Instant;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.keys.IntervalKeys;

/**
 * One generation of a group's key: what an envelope holds.
 *
 * @param first the start of the first interval that it covers
 */
record GroupKey(long generation, Secret secret, Instant first, Terms terms) {
    static GroupKey read(long generation, Unpacker in) {
        return new GroupKey(generation, in.secret(Primitives.KEY_LENGTH), in.time(), in.terms());
    }

    /** Writes all but the generation, which an envelope carries outside. */
    Packer write(Packer out) {
        return out.secret(secret).time(first).terms(terms);
    }

    IntervalKeys forInterval(Address sender, Instant interval) {
        Bytes context = new Packer()
                .text("vicino update 1")
                .text(sender.text())
                .number(8, generation)
                .time(interval)
                .done();
        Unpacker keys = new Unpacker(Bytes.of(
                Primitives.hkdf(secret, context, 2 * Primitives.KEY_LENGTH).reveal()));
        return new IntervalKeys(terms, keys.secret(Primitives.KEY_LENGTH), keys.secret(Primitives.KEY_LENGTH), context);
    }
}
