package org.vicino.api.server;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/** The part of the {@link Store} that holds Reach mode's updates and counts of tests, with the same guarantees. */
@ProviderType
public interface ReachStore {
    /**
     * Stores an update, unless there is one with its owner, group and interval.
     *
     * @return whether it was stored
     */
    boolean put(Update update);

    /** The updates of all groups of those owners, in intervals that start at or after {@code since}. */
    List<Update> updatesOf(Collection<Address> owners, Instant since);

    /**
     * Counts one test by the buddy of each update. The counts go with the updates' interval. They outlast a grant
     * and the buddy's registration, or he could start them again.
     *
     * @param limits for each update, how many tests the buddy may have in all
     * @param since the buddy's counts of earlier intervals are dropped
     * @return the updates whose count was below their limit
     */
    Set<Update> countTests(Address buddy, Map<Update, Integer> limits, Instant since);

    /**
     * Drops the counts that the buddies of this group have of its updates. It is for when their owner has retracted
     * those, so that the updates which take their place can be tested.
     */
    void forgetTests(Address owner, int group);

    /**
     * One update in Reach mode.
     *
     * @param interval the start of its interval
     * @param tests the most that its owner allows a buddy
     * @param function the name of the oblivious function
     * @param key the function's key for this update, which never leaves the server
     * @param sealed the sealed report, of 32 bytes
     * @param tags those of the near cells and of padding: 256 bytes
     */
    record Update(
            Address owner,
            int group,
            Instant interval,
            int tests,
            String function,
            Secret key,
            Bytes sealed,
            Bytes tags) {}
}
