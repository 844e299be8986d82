package org.vicino.api.keys;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.server.Envelope;

/**
 * The user's groups and their keys.
 *
 * <p>Any change of a group's members or terms starts a new generation, at the first interval that is not yet claimed.
 * A group key is never written to disk, so a crash, a restored backup or a copied home cannot make it seal twice.
 */
@ProviderType
public interface Sharing {
    /** Everyone who is approved, in order of address. */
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
     * Makes the envelopes that the server lacks.
     *
     * @param atServer the generation that the server holds for each buddy
     * @param absent buddies to pass over, as the server has no keys of theirs
     */
    List<Envelope> envelopes(Map<Address, Long> atServer, Set<Address> absent, Moment now);

    /** Hands out each group's keys for the current interval, once: later calls, even after a crash, get none. */
    List<Claim> claim(Moment now);
}
