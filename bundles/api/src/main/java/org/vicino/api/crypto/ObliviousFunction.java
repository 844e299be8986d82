package org.vicino.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/**
 * An oblivious pseudorandom function, as in RFC 9497. Whoever has the key computes it with {@link #output}. Anyone else
 * gets the same output for one input by one exchange with the key's holder, who learns neither.
 *
 * <p>The time of each method depends on lengths alone. Each throws {@link org.vicino.api.VicinoException} for a key or an
 * element that is not valid.
 */
@ConsumerType
public interface ObliviousFunction extends Algorithm {
    /** The most bytes in a key or in an element. All keys of one function have one length, and so have all elements. */
    int MAX_LENGTH = 64;

    /** Draws a fresh random key. */
    Secret newKey();

    Bytes output(Secret key, Bytes input);

    /** Hides the input under a fresh random blind. */
    Blinded blind(Bytes input);

    /** The key holder's reply to a blinded element. */
    Bytes evaluate(Secret key, Bytes blinded);

    /** One input on its way to the key's holder. */
    @ConsumerType
    interface Blinded {
        /** What is sent. It is uniformly random, whatever the input. */
        Bytes element();

        /** The output, from the reply. A false reply gives a random one. */
        Bytes finish(Bytes evaluated);
    }
}
