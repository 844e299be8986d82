package org.vicino.client.core;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Share;
import org.vicino.api.keys.Claim;

/** Knows whether the updates at the server say anything, so that the user is not told that buddies see her when they cannot. */
final class Visibility {
    /** By the start of the interval, the update from which each buddy can get an answer. It is replaced as a whole. */
    private volatile NavigableMap<Instant, Map<Address, Claim>> served = new TreeMap<>();

    /**
     * Called by one thread at a time.
     *
     * @param useful whether the update had a position, and was stored
     */
    void sent(Instant interval, Claim claim, List<Share> shares, boolean useful) {
        Set<Address> buddies = shares.stream()
                .filter(share -> share.state() == Share.State.ACTIVE
                        && share.terms().equals(claim.keys().terms()))
                .map(Share::buddy)
                .collect(Collectors.toSet());
        NavigableMap<Instant, Map<Address, Claim>> next = new TreeMap<>(served);
        Map<Address, Claim> all = new HashMap<>(next.getOrDefault(interval, Map.of()));
        buddies.forEach(buddy -> all.compute(buddy, (key, old) -> useful ? claim : null));
        next.put(interval, all);
        if (next.size() > 2) {
            next.pollFirstEntry();
        }
        served = next;
    }

    boolean isVisible(List<Share> shares, Interval current, Predicate<Claim> retracted) {
        NavigableMap<Instant, Map<Address, Claim>> live =
                served.tailMap(current.previous().start(), true);
        List<Share> active = shares.stream()
                .filter(share -> share.state() == Share.State.ACTIVE)
                .toList();
        return !active.isEmpty()
                && !live.isEmpty()
                && active.stream()
                        .map(share -> Optional.ofNullable(live.getOrDefault(
                                        share.terms().mode() == Mode.HASH
                                                ? current.previous().start()
                                                : live.lastKey(),
                                        Map.of())
                                .get(share.buddy())))
                        .allMatch(update -> update.filter(retracted.negate()).isPresent());
    }
}
