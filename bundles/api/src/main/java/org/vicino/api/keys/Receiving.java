package org.vicino.api.keys;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;

/** The keys that buddies gave the user. */
@ProviderType
public interface Receiving {
    /**
     * Deletes the keys of all who are not in the inbox, and those that no live interval needs.
     *
     * @param inbox the generation of each buddy's envelope at the server
     * @return the buddies whose envelope has not been opened
     */
    List<Address> compare(Map<Address, Long> inbox, Moment now);

    /** Deletes the keys that no live interval needs. */
    void prune(Moment now);

    /** Opens envelopes. Returns, for each that was refused, why. An older generation never replaces a newer one. */
    Map<Address, VicinoException> receive(List<Delivery> deliveries, Moment now);

    /** The terms of the buddy's newest generation. */
    Optional<Terms> terms(Address buddy);

    /** Opens the map of the buddy's newest generation, if those bytes are it. */
    Optional<Bytes> openMap(Address buddy, Bytes sealed);

    /** The buddy's keys for the interval with that start, if a generation that the user holds covers it. */
    Optional<HeldKeys> held(Address buddy, Instant interval);

    /** The keys of {@link #held} alone. */
    default Optional<IntervalKeys> keys(Address buddy, Instant interval) {
        return held(buddy, interval).map(HeldKeys::keys);
    }
}
