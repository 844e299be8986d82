package org.vicino.load;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Reach;
import org.vicino.api.Secret;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/**
 * Reach updates and a probe of the real form. Each is made once, since that is the work of users' machines and not of the
 * node. The service provider evaluates every probe anew, so it can reuse nothing.
 */
final class Probes {
    private static final ObliviousFunction FUNCTION =
            ServiceLoader.load(ObliviousFunction.class).findFirst().orElseThrow();

    /** Enough that a probe which is evaluated under another buddy's key is noticed. */
    private static final List<Secret> KEYS =
            Stream.generate(FUNCTION::newKey).limit(61).toList();

    private static final Bytes BLINDED = FUNCTION.blind(Bytes.utf8("cell")).element();
    private static final List<Bytes> EVALUATED =
            KEYS.stream().map(key -> FUNCTION.evaluate(key, BLINDED)).toList();
    private static final Bytes TAGS = Bytes.random(Wire.TAGS * Wire.TAG_LENGTH, new Random(1));

    private Probes() {}

    static Request.ReachUpdate update(Population population, int user, Instant interval) {
        return new Request.ReachUpdate(
                Population.GROUP,
                Population.GENERATION,
                interval,
                Reach.DEFAULT.tests(),
                FUNCTION.name(),
                KEYS.get(user % KEYS.size()),
                population.sealed(user, interval),
                TAGS);
    }

    static Request.Probe of(Address buddy) {
        return new Request.Probe(buddy, BLINDED);
    }

    static boolean isRight(Reply.Probed reply, int sharer) {
        return reply.tags().equals(TAGS) && reply.evaluated().equals(EVALUATED.get(sharer % KEYS.size()));
    }
}
