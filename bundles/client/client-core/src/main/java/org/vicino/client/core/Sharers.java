package org.vicino.client.core;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.Receiving;

/** The sharers of one kind, accepted or strangers: their keys, maps and granularities, within one {@link Budget}. */
final class Sharers {
    final Budget budget;

    /** Held for the whole of a request about these sharers. */
    final Lock lock = new ReentrantLock();

    /** What each Reach buddy's update last gave. It answers again for the same cell, once the tests are used up. */
    final Map<Address, Evidence.Probed> lastProbed = new HashMap<>();

    private final Receiving receiving;
    private final Inbox inbox;
    private final BuddyMaps maps;
    private final Granularities granularities;

    Sharers(ServiceClient service, Inbox inbox, Providers providers, Workers workers, Budget budget) {
        this.budget = budget;
        this.receiving = service.keyring().receiving();
        this.inbox = inbox;
        this.maps = new BuddyMaps(service, budget);
        this.granularities = new Granularities(
                providers, workers, (owner, hash) -> maps.of(new Address(owner), hash), budget, "load");
    }

    /** Fetches these sharers' envelopes and maps, and lets go of anyone else's. Returns their newest terms. */
    Map<Address, Outcome<Terms>> fetch(Set<Address> members) {
        lastProbed.keySet().retainAll(members);
        inbox.collect(members, budget.envelopes());
        Map<Address, Outcome<Terms>> all = new TreeMap<>();
        members.forEach(member -> all.put(member, inbox.terms(member)));
        maps.fetchFor(Outcome.known(all));
        granularities.keepOnly(members.stream().map(Address::text).collect(Collectors.toSet()));
        all.replaceAll((member, outcome) -> outcome.then(terms -> maps.ifRoom(member, terms)));
        return all;
    }

    Outcome<HeldKeys> keys(Address sharer, Instant interval, Mode mode) {
        return receiving
                .held(sharer, interval)
                .filter(held -> held.keys().terms().mode() == mode)
                .map(Outcome::of)
                .orElseGet(Outcome::noUpdate);
    }

    Map<Granularities.Need, Outcome<Granularities.Loaded>> load(
            Collection<Granularities.Need> needs, Interval interval, boolean retry) {
        return granularities.load(needs, interval, retry);
    }

    Optional<Bytes> map(Bytes hash) {
        return maps.find(hash);
    }
}
