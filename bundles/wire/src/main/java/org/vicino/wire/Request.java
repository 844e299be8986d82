package org.vicino.wire;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.Standing;
import org.vicino.api.server.Registration;

/** What a client asks of the service provider. Each names the kind of reply that it gets. */
public sealed interface Request<R extends Reply> {
    /** The class of the reply. */
    Class<R> replyType();

    /** Whether this changes what is stored, and so travels in an IQ of type set. */
    default boolean changes() {
        return false;
    }

    /** Asks for the limits, and for the sender's own registration. */
    record Hello() implements Request<Reply.Welcome> {
        @Override
        public Class<Reply.Welcome> replyType() {
            return Reply.Welcome.class;
        }
    }

    /** A change that is only acknowledged. */
    sealed interface Change extends Request<Reply.Done> {
        @Override
        default Class<Reply.Done> replyType() {
            return Reply.Done.class;
        }

        @Override
        default boolean changes() {
            return true;
        }
    }

    /**
     * Publishes the sender's public keys, and names its one client.
     *
     * @param previousClient the client in the registration that this replaces, if there is one
     * @param replace whether different keys may be replaced
     */
    record Publish(Registration registration, Optional<String> previousClient, boolean replace) implements Change {}

    /** Leaves envelopes, and so grants. */
    record Leave(List<Parcel> parcels) implements Change {}

    /**
     * One envelope on its way to the service provider.
     *
     * @param maxSet the largest set that the buddy may test in Hash mode, and otherwise 0
     * @param tests how often the buddy may test one update in Reach mode, and otherwise 0
     */
    record Parcel(Address buddy, int group, long generation, int maxSet, Bytes sealed, int tests) {
        public Parcel(Address buddy, int group, long generation, int maxSet, Bytes sealed) {
            this(buddy, group, generation, maxSet, sealed, 0);
        }
    }

    /** Leaves one piece of the encrypted map of a generation that has a grant. */
    record Deposit(long generation, int index, Bytes content) implements Change {}

    /** Fetches one piece of the map that goes with a buddy's grant to the sender. */
    record Fetch(Address buddy, int index) implements Request<Reply.Piece> {
        @Override
        public Class<Reply.Piece> replyType() {
            return Reply.Piece.class;
        }
    }

    /** Withdraws envelopes, and so ends grants. */
    record Withdraw(List<Address> buddies) implements Change {}

    /** Deletes the sender's stored updates for one group, so that a new generation can send its own in their place. */
    record Retract(int group) implements Change {}

    /** Deletes all that is stored of the sender. */
    record Forget() implements Change {}

    /** Asks for others' public keys. */
    record Lookup(List<Address> buddies) implements Request<Reply.Identities> {
        @Override
        public Class<Reply.Identities> replyType() {
            return Reply.Identities.class;
        }
    }

    /** Lists one page of the grants from the sender. */
    record Outbox(Optional<Address> after) implements Request<Reply.Grants> {
        @Override
        public Class<Reply.Grants> replyType() {
            return Reply.Grants.class;
        }
    }

    /** Lists one page of the grants to the sender. */
    record Inbox(Optional<Address> after) implements Request<Reply.Grants> {
        @Override
        public Class<Reply.Grants> replyType() {
            return Reply.Grants.class;
        }
    }

    /** Fetches the envelopes that those buddies left for the sender. */
    record Collect(List<Address> buddies) implements Request<Reply.Envelopes> {
        @Override
        public Class<Reply.Envelopes> replyType() {
            return Reply.Envelopes.class;
        }
    }

    /** Lists one page of the accounts that the sender has accepted or blocked. */
    record Standings(Optional<Address> after) implements Request<Reply.Standings> {
        @Override
        public Class<Reply.Standings> replyType() {
            return Reply.Standings.class;
        }
    }

    /** Accepts or blocks accounts as sharers. {@link Standing#STRANGER} deletes an entry. */
    record SetStandings(Map<Address, Standing> standings) implements Change {}

    /** A location update for one group, in the interval that starts at {@code interval}. */
    record Update(int group, long generation, Instant interval, Bytes hash, Bytes sealed)
            implements Request<Reply.Stored> {
        @Override
        public Class<Reply.Stored> replyType() {
            return Reply.Stored.class;
        }

        @Override
        public boolean changes() {
            return true;
        }
    }

    /**
     * The same in Reach mode.
     *
     * @param tests the most that a buddy may have of this update, even if a later grant allows more
     * @param key that of the named oblivious function, for this update alone
     */
    record ReachUpdate(
            int group,
            long generation,
            Instant interval,
            int tests,
            String function,
            Secret key,
            Bytes sealed,
            Bytes tags)
            implements Request<Reply.Stored> {
        @Override
        public Class<Reply.Stored> replyType() {
            return Reply.Stored.class;
        }

        @Override
        public boolean changes() {
            return true;
        }
    }

    /**
     * A proximity request, for buddies of any mode.
     *
     * @param inbox in the later stanzas of a request that is split, the tag from the first reply. The service provider
     *     returns it as it is, and so need not read all grants again.
     */
    record Ask(Optional<Seek> seek, Optional<Hash> hash, Optional<Bytes> inbox, List<Probe> probes)
            implements Request<Reply.Answers> {
        public Ask(Optional<Seek> seek, Optional<Hash> hash, Optional<Bytes> inbox) {
            this(seek, hash, inbox, List.of());
        }

        public Ask(Optional<Seek> seek, Optional<Hash> hash) {
            this(seek, hash, Optional.empty());
        }

        @Override
        public Class<Reply.Answers> replyType() {
            return Reply.Answers.class;
        }
    }

    /** Asks for one page of the latest updates of all who share in Seek mode. */
    record Seek(Optional<Address> after) {}

    /** Tests sets against the updates of one interval, under the named commutative cipher. */
    record Hash(Instant interval, String commutative, List<SetTest> tests) {}

    /**
     * The candidates for one buddy.
     *
     * @param elements the blinded elements, one after another
     */
    record SetTest(Address buddy, Bytes elements) {}

    /** Tests one blinded cell against the latest update of a buddy in Reach mode. */
    record Probe(Address buddy, Bytes blinded) {}

    /** Asks for the granularities that the operator suggests. */
    record Catalogue() implements Request<Reply.Suggestions> {
        @Override
        public Class<Reply.Suggestions> replyType() {
            return Reply.Suggestions.class;
        }
    }

    /** Fetches one piece of the map of a suggested granularity. */
    record CatalogueMap(String label, int index) implements Request<Reply.CataloguePiece> {
        @Override
        public Class<Reply.CataloguePiece> replyType() {
            return Reply.CataloguePiece.class;
        }
    }
}
