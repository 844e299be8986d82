package org.vicino.client.core;

import org.vicino.api.Bytes;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.HeldKeys;
import org.vicino.wire.Reply;

/** All that is needed to work out the answer about one buddy, with no further use of the server or the keyring. */
sealed interface Evidence {
    HeldKeys keys();

    Bytes sealed();

    /** A Seek buddy's latest update. */
    record Seek(HeldKeys keys, Granularities.Loaded granularity, Bytes sealed) implements Evidence {}

    /** A test of a Hash buddy, and the server's reply to it. */
    record Hash(HideAndHash.Test test, Reply.Tested reply) implements Evidence {
        @Override
        public HeldKeys keys() {
            return test.target().keys();
        }

        @Override
        public Bytes sealed() {
            return reply.sealed();
        }
    }

    /**
     * A Reach buddy's latest update, and the function's output for a cell.
     *
     * @param probed that cell
     * @param present the cell that the user is in. It can be another if the output is from an earlier request.
     */
    record Probed(
            HeldKeys keys,
            Bytes sealed,
            Bytes tags,
            Bytes output,
            Outcome<GranuleIndex> probed,
            Outcome<GranuleIndex> present)
            implements Evidence {
        Probed seenFrom(Outcome<GranuleIndex> cell) {
            return new Probed(keys, sealed, tags, output, probed, cell);
        }
    }
}
