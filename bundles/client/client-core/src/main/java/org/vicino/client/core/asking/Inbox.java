package org.vicino.client.core.asking;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Doubt;
import org.vicino.api.keys.Delivery;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.Keyring;
import org.vicino.client.core.limits.Batches;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.sharing.Outbox;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Budget;
import org.vicino.client.core.wall.Listeners;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Knows who has left an envelope for the user, and collects those that are wanted. */
public final class Inbox {
    private final ServiceClient client;
    private final ServerClock clock;
    private final Keyring keyring;
    private final Outbox outbox;
    private final FollowUps followUps;
    private final Listeners listeners;
    private volatile Listing listing = new Listing(Set.of(), Set.of(), Map.of());
    private volatile Bytes tag = Bytes.EMPTY;

    /** Those who are accepted and strangers may be collected at the same time, so its parts are concurrent. */
    private record Listing(Set<Address> senders, Set<Address> uncollected, Map<Address, Doubt> refused) {}

    public Inbox(Service service, Keyring keyring, Outbox outbox, FollowUps followUps, Listeners listeners) {
        this.followUps = followUps;
        this.listeners = listeners;
        this.client = service.client();
        this.clock = service.clock();
        this.keyring = keyring;
        this.outbox = outbox;
    }

    /** Makes the next request list the envelopes again. */
    public void markStale() {
        tag = Bytes.EMPTY;
    }

    boolean isStale() {
        return tag.equals(Bytes.EMPTY);
    }

    boolean matches(Bytes serverTag) {
        return tag.equals(serverTag);
    }

    Set<Address> senders() {
        return listing.senders();
    }

    /** Those senders whom the user has neither accepted nor blocked. */
    public Set<Address> strangers() {
        Set<Address> senders = new TreeSet<>(senders());
        senders.removeAll(keyring.trust().standings().keySet());
        return senders;
    }

    /** Reads who has left an envelope, and deletes the keys of those who no longer have. */
    synchronized void list() {
        markStale();
        Reply.Grants grants = client.list(Request.Inbox::new);
        Map<Address, Standing> standings = keyring.trust().standings();
        Map<Address, Long> generations = new HashMap<>(grants.generations());
        if (generations.keySet().removeIf(sender -> standings.get(sender) == Standing.BLOCKED)) {
            outbox.recheckStandings();
        }
        listing = new Listing(
                Set.copyOf(generations.keySet()),
                new ConcurrentSkipListSet<>(keyring.receiving().compare(generations, clock.moment())),
                new ConcurrentHashMap<>());
        tag = grants.tag();
        listeners.tellRequests(List.copyOf(strangers()));
    }

    /** Fetches and opens the new envelopes of these senders, up to a number. */
    void collect(Set<Address> from, int most) {
        Listing listed = listing;
        List<Address> wanted =
                listed.uncollected().stream().filter(from::contains).limit(most).toList();
        for (List<Address> batch : Batches.ofCount(wanted, Wire.BATCH)) {
            List<Delivery> deliveries = client.call(new Request.Collect(batch)).deliveries().stream()
                    .filter(delivery -> batch.contains(delivery.buddy()))
                    .limit(batch.size())
                    .toList();
            Map<Address, Standing> standings = keyring.trust().standings();
            Map<Address, Long> before = batch.stream()
                    .filter(sender -> standings.get(sender) == Standing.ACCEPTED)
                    .collect(Collectors.toMap(sender -> sender, this::newest));
            keyring.receiving()
                    .receive(deliveries, clock.moment())
                    .forEach((sender, why) -> refuse(listed, sender, why));
            before.forEach((sender, old) -> {
                long generation = newest(sender);
                if (generation > old) {
                    followUps.verified(sender, generation);
                }
            });
            batch.forEach(listed.uncollected()::remove);
        }
    }

    /** The terms of the sender's newest envelope. */
    Outcome<Terms> terms(Address sender) {
        Listing listed = listing;
        if (keyring.trust().hasChanged(sender)) {
            return Outcome.unknown(
                    Doubt.Reason.KEY_CHANGED, "Their public key has changed. Compare safety numbers to accept it.");
        } else if (!listed.senders().contains(sender)) {
            return Outcome.unknown(Doubt.Reason.NOT_SHARED, "They do not share with you.");
        } else if (listed.uncollected().contains(sender)) {
            return Budget.usedUp();
        }
        Doubt refusal = listed.refused().get(sender);
        return refusal != null
                ? new Outcome.Unknown<>(refusal)
                : keyring.receiving().terms(sender).map(Outcome::of).orElseGet(Outcome::noUpdate);
    }

    private long newest(Address sender) {
        return keyring.receiving()
                .held(sender, Instant.MAX)
                .map(HeldKeys::generation)
                .orElse(0L);
    }

    private void refuse(Listing listed, Address sender, VicinoException why) {
        if (why.kind() == VicinoException.Kind.KEY_CHANGED) {
            outbox.markStale();
        } else {
            listed.refused()
                    .put(
                            sender,
                            new Doubt(Doubt.Reason.BAD_ENVELOPE, "Their envelope was refused. " + why.getMessage()));
        }
    }
}
