package org.vicino.wire;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Standing;
import org.vicino.api.Suggestion;
import org.vicino.api.keys.Delivery;
import org.vicino.api.server.CatalogueStore;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.Registration;

/** What the service provider answers. */
public sealed interface Reply {
    /**
     * The limits in force.
     *
     * @param own the sender's registration, if there is one
     */
    record Welcome(Limits limits, Optional<Registration> own) implements Reply {}

    /** The change was made. */
    record Done() implements Reply {}

    /**
     * The public keys of those who have published any.
     *
     * @param unserved those of the others whose domain the service is not open to
     */
    record Identities(Map<Address, Bytes> identities, Set<Address> unserved) implements Reply {
        public Identities(Map<Address, Bytes> identities) {
            this(identities, Set.of());
        }
    }

    /**
     * One page of grants, as the generation for each buddy.
     *
     * @param mapPieces in an outbox, how many pieces of a map are stored for each generation
     * @param tag changes whenever the whole list does
     * @param next where the next page starts, if there is one
     */
    record Grants(Map<Address, Long> generations, Map<Long, Integer> mapPieces, Bytes tag, Optional<Address> next)
            implements Reply {}

    /**
     * One page of the accounts that the sender has accepted or blocked.
     *
     * @param next where the next page starts, if there is one
     */
    record Standings(Map<Address, Standing> standings, Optional<Address> next) implements Reply {}

    /** The piece of a map, if it is there. */
    record Piece(Optional<MapPiece> piece) implements Reply {}

    /** The envelopes that were there. */
    record Envelopes(List<Delivery> deliveries) implements Reply {}

    /**
     * The update was stored.
     *
     * @param grants how many grants have its group and generation, so that the sender notices lost ones
     */
    record Stored(int grants) implements Reply {}

    /**
     * What there is to say of each buddy. One with no grant or no live update is left out.
     *
     * @param inbox the tag of the list of grants to the sender
     * @param next where the next page of Seek buddies starts, if there is one
     */
    record Answers(List<Entry> entries, Bytes inbox, Optional<Address> next) implements Reply {}

    /** The part of an answer that concerns one buddy. */
    sealed interface Entry {
        Address buddy();
    }

    /** A Seek buddy's latest update. */
    record Sealed(Address buddy, Instant interval, Bytes sealed) implements Entry {}

    /**
     * The outcome of a test.
     *
     * @param sealed the buddy's sealed report, which says whether there is a position behind the hash
     * @param blinded the buddy's hash under the server's key
     * @param digests the sorted digests of the candidates under both keys, one after another
     */
    record Tested(Address buddy, Bytes sealed, Bytes blinded, Bytes digests) implements Entry {}

    /**
     * The outcome of a probe, with the report and the tags of the buddy's latest update.
     *
     * @param evaluated the blinded cell under that update's key
     */
    record Probed(Address buddy, Instant interval, Bytes sealed, Bytes tags, Bytes evaluated) implements Entry {}

    /**
     * A test that was not run.
     *
     * @param limit the limit that it passed: {@link #TESTS} or {@link #SET}, or for a probe {@link #PROBES} or {@link #FUNCTION}
     */
    record Refused(Address buddy, String limit) implements Entry {
        public static final String TESTS = "max-tests";
        public static final String SET = "max-set";

        /** The sharer's limit on tests of one update. */
        public static final String PROBES = "tests";

        /** The server lacks the update's function, or that refuses the key or the element. */
        public static final String FUNCTION = "function";
    }

    /** The whole catalogue. */
    record Suggestions(List<Suggestion> entries) implements Reply {}

    /** The piece of a suggested map, if it is there. */
    record CataloguePiece(Optional<CatalogueStore.Piece> piece) implements Reply {}
}
