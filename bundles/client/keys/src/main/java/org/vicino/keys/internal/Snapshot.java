package org.vicino.keys.internal;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Share;
import org.vicino.api.Standing;

/**
 * What a status shows of the saved {@link KeyState}. It never changes, so it is read without a lock.
 *
 * @param shares including those whose end has passed, until a change removes them
 * @param shown each contact's public keys, as the server last showed them
 * @param changed the contacts whose keys wait to be accepted
 */
record Snapshot(
        Address owner,
        PublicIdentity identity,
        long phase,
        boolean paused,
        Optional<Instant> pausedUntil,
        Bytes choices,
        List<Share> shares,
        Map<Bytes, Bytes> maps,
        Map<Address, Standing> standings,
        Map<Address, PublicIdentity> shown,
        Set<Address> changed) {

    static Snapshot of(KeyState state) {
        Map<Address, PublicIdentity> shown = new HashMap<>();
        Set<Address> changed = new HashSet<>();
        state.contacts.forEach((buddy, contact) -> {
            shown.put(buddy, contact.shown());
            contact.unaccepted.ifPresent(unused -> changed.add(buddy));
        });
        return new Snapshot(
                state.owner,
                state.identity.publicPart(),
                state.phase,
                state.paused,
                state.pausedUntil,
                state.choices,
                state.shares(),
                Map.copyOf(state.maps),
                Map.copyOf(state.standings),
                Map.copyOf(shown),
                Set.copyOf(changed));
    }
}
