package org.vicino.client.core.modes;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.wall.Budget;
import org.vicino.client.core.wall.Granularities;
import org.vicino.client.core.wall.Workers;

/** What the protocols may use and keep for the sharers of one kind, accepted or strangers. One request uses it at a time. */
public final class Resources {
    final Providers providers;
    final Granularities granularities;
    final Optional<String> wantedCipher;

    /** What each Reach buddy's update last gave. It answers again for the same cell, once the tests are used up. */
    final Map<Address, ReachMode.Probed> lastProbed = new HashMap<>();

    private final Workers workers;
    private final Budget budget;

    public Resources(Providers providers, Workers workers, Budget budget, Optional<String> wantedCipher) {
        this.providers = providers;
        this.workers = workers;
        this.budget = budget;
        this.wantedCipher = wantedCipher;
        this.granularities = new Granularities(providers, workers, budget, "load");
    }

    public Workers workers() {
        return workers;
    }

    public Budget budget() {
        return budget;
    }

    /** Lets go of all that belongs to anyone else, and takes these sharers' maps. */
    public void keepOnly(Set<Address> sharers, Map<Granularities.OwnedMap, Bytes> maps) {
        lastProbed.keySet().retainAll(sharers);
        granularities.keepOnly(sharers.stream().map(Address::text).collect(Collectors.toSet()), maps);
    }
}
