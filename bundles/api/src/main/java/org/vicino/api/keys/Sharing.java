package org.vicino.api.keys;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Share;

/**
 * The user's groups and their keys.
 *
 * <p>Any change of a group's members or terms starts a new generation, at the first interval that is not yet claimed, unless it is {@linkplain #startEarly started early}.
 * A group key is never written to disk, so a crash, a restored backup or a copied home cannot make it seal twice.
 */
@ProviderType
public interface Sharing {
    /** Everyone who is approved and whose end has not come, in order of address. It is {@linkplain Keyring lock-free}. */
    List<Share> shares(Moment now);

    /**
     * Approves buddies, taking them out of any other group.
     *
     * @param check sees the shares as they would be, and throws to refuse them
     */
    void share(Offer offer, Moment now, Consumer<List<Share>> check);

    void revoke(Collection<Address> buddies, Moment now);

    /** Starts a new generation in every group. */
    void rotate(Moment now);

    /**
     * Makes the envelopes and maps that the server lacks.
     *
     * @param grants the generation that the server holds for each buddy
     * @param mapPieces how many pieces of a map the server holds for each generation
     * @param absent buddies to pass over, as the server has no keys of theirs
     */
    Outgoing outgoing(Map<Address, Long> grants, Map<Long, Integer> mapPieces, Set<Address> absent, Moment now);

    /** The map with that SHA-256, if one of the user's groups has it. It is {@linkplain Keyring lock-free}. */
    Optional<Bytes> map(Bytes hash);

    /** Hands out each group's keys for the current interval, once: later calls, even after a crash, get none. */
    List<Claim> claim(Moment now);

    /**
     * Gives these groups a new generation that starts at a live interval whose slot is over, so that buddies need not wait
     * for the next.
     *
     * @param passed the last interval for which {@link #claim} is sure not to be called any more
     * @return the new generations, by the number of the group
     */
    Map<Integer, Long> startEarly(Predicate<String> groups, Interval passed, Moment now);

    /** Hands out, once, the keys for the intervals that were started early, unless their generation has ended since. */
    Map<Claim, Instant> claimEarly(Moment now);
}
