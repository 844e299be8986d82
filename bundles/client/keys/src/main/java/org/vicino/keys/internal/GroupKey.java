package org.vicino.keys.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.keys.IntervalKeys;

/**
 * One generation of a group's key: what an envelope holds.
 *
 * @param first the start of the first interval that it covers
 * @param length that of the sender's intervals, unless the sender is too old to state it
 */
record GroupKey(long generation, Secret secret, Instant first, Terms terms, Optional<Duration> length) {
    GroupKey(long generation, Secret secret, Instant first, Terms terms) {
        this(generation, secret, first, terms, Optional.empty());
    }

    /** @param hasLength false for a key file of format 1 */
    static GroupKey read(long generation, FieldReader in, boolean hasLength) {
        return new GroupKey(
                generation,
                in.secret(Primitives.KEY_LENGTH),
                in.time(),
                in.terms(),
                // The padding of an envelope without a length may be shorter than one.
                hasLength && in.remaining() >= Integer.BYTES ? in.intervalLength() : Optional.empty());
    }

    /** Writes all but the generation, which an envelope carries outside. */
    FieldWriter write(FieldWriter out) {
        return out.secret(secret).time(first).terms(terms).intervalLength(length);
    }

    /** What buddies are told. In Reach mode the granularity stays with the sharer, and they are given none. */
    GroupKey forBuddies() {
        return terms.mode() == Mode.REACH
                ? new GroupKey(
                        generation, secret, first, terms.withGranularity("top").withMaxSet(Terms.SERVER_LIMIT), length)
                : this;
    }

    IntervalKeys forInterval(Address sender, Instant interval) {
        Bytes context = new FieldWriter()
                .text("vicino update 1")
                .text(sender.text())
                .number(8, generation)
                .number(8, interval.getEpochSecond())
                .done();
        FieldReader keys = new FieldReader(Bytes.of(
                Primitives.hkdf(secret, context, 2 * Primitives.KEY_LENGTH).reveal()));
        return new IntervalKeys(terms, keys.secret(Primitives.KEY_LENGTH), keys.secret(Primitives.KEY_LENGTH), context);
    }
}
