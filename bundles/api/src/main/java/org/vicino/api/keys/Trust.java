package org.vicino.api.keys;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;

/**
 * Whom the user has accepted or blocked, and their public keys: pinned on first use, and replaced at the user's word. The
 * methods that take no {@link Moment} are {@linkplain Keyring lock-free}.
 */
@ProviderType
public interface Trust {
    /** Everyone who is no stranger. Sharing with someone accepts them. */
    Map<Address, Standing> standings();

    /** A block ends the user's sharing with them, and deletes the keys that they gave. */
    void setStanding(Address sharer, Standing standing, Moment now);

    /** Takes note of keys that the server shows. Returns, for each that is malformed or not the pinned one, why. */
    Map<Address, VicinoException> see(Map<Address, Bytes> identities, Moment now);

    /** Whether the server has shown other keys than the pinned ones, and the user has not yet accepted any. */
    boolean hasChanged(Address buddy);

    /** Everyone for whom {@link #hasChanged} holds. */
    Set<Address> changed();

    /** Sixty digits that are the same on both sides if each has the other's keys, as the server last showed them. */
    Optional<String> safetyNumber(Address buddy);

    /** Pins the keys that the server last showed, if they give this safety number. Otherwise it throws, and changes nothing. */
    void accept(Address buddy, String safetyNumber, Moment now);
}
