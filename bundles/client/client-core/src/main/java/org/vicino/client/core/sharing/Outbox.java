package org.vicino.client.core.sharing;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Outgoing;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.MapPiece;
import org.vicino.client.core.ledger.Ledger;
import org.vicino.client.core.limits.Batches;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.service.Outage;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Listeners;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Makes the grants at the server match the user's groups. The key file is the truth; the server is only told. */
public final class Outbox {
    private final ServiceClient client;
    private final ServerClock clock;
    private final Outage outage;
    private final Keyring keyring;
    private final Listeners listeners;
    private final AtomicBoolean stale = new AtomicBoolean(true);
    private final StandingsRelay standings;
    private final EarlyUpdates early;
    private final Ledger ledger;
    private final RosterRemovals removals;

    /** For each buddy who was looked up, whether the server is open to their domain. */
    private final Map<Address, Boolean> served = new ConcurrentHashMap<>();

    private volatile Set<Long> generationsDelivered = Set.of();
    private volatile long deliveredAtSignIn;
    private volatile boolean cutOff;
    private volatile List<Share> delivered = List.of();

    public Outbox(
            Service service,
            Keyring keyring,
            Listeners listeners,
            EarlyUpdates early,
            Ledger ledger,
            RosterRemovals removals) {
        this.ledger = ledger;
        this.removals = removals;
        this.early = early;
        this.client = service.client();
        this.clock = service.clock();
        this.keyring = keyring;
        this.outage = service.outage();
        this.listeners = listeners;
        this.standings = new StandingsRelay(client, keyring.trust());
    }

    public EarlyUpdates early() {
        return early;
    }

    /** Whether the server is open to this buddy's domain. It is absent if the server could not be asked for their keys. */
    public Optional<Boolean> isServed(Address buddy) {
        return Optional.ofNullable(served.get(buddy)).filter(any -> !isInOutage());
    }

    /** Whether the last delivery, or the last scheduled work, found that the server cannot be reached. */
    public boolean isInOutage() {
        return cutOff || outage.isOngoing();
    }

    public void markStale() {
        stale.set(true);
    }

    /** For when the server shows an envelope that it should have refused. */
    public void recheckStandings() {
        if (standings.forgetDelivered()) {
            markStale();
        }
    }

    public boolean isStale() {
        return stale.get() || deliveredAtSignIn != client.signIns();
    }

    /**
     * Whether the groups have changed by themselves since the last delivery, as when a timed share ends, or a buddy's
     * keys are still awaited.
     */
    public boolean hasWorkLeft() {
        List<Share> shares = shares();
        return !shares.equals(delivered)
                || shares.stream().anyMatch(share -> share.state() == Share.State.WAITING_FOR_KEY);
    }

    /** A buddy who gets an update before its envelope takes it for a forgery. */
    void deliverAheadOf(Collection<Claim> claims) {
        Set<Long> generations = claims.stream().map(Claim::generation).collect(Collectors.toSet());
        if (!generationsDelivered.containsAll(generations)) {
            deliver();
            generationsDelivered = generations;
        }
    }

    public synchronized void deliver() {
        stale.set(false);
        orRepairLater(() -> {
            client.ensureReady();
            deliveredAtSignIn = client.signIns();
            Reply.Grants atServer = list();
            Set<Address> granted = atServer.generations().keySet();
            delivered = shares();
            withdraw(granted);
            Set<Address> absent = new HashSet<>(lookUp(granted));
            absent.addAll(unsupported());
            early.begin();
            Outgoing outgoing =
                    keyring.sharing().outgoing(atServer.generations(), atServer.mapPieces(), absent, clock.moment());
            leave(outgoing);
            standings.deliver();
            outgoing.maps().forEach(this::deposit);
            generationsDelivered = Stream.concat(
                            atServer.generations().values().stream(),
                            outgoing.envelopes().stream()
                                    .map(envelope -> envelope.grant().generation()))
                    .collect(Collectors.toSet());
            ledger.note(known -> known.delivered(delivered));
            early.delivered();
            removals.deliver();
        });
    }

    /**
     * Withdraws the grants of timed shares that have ended. Those who remain in their groups get the new key with its first
     * update: until then it would only keep a Reach buddy from using the last one.
     */
    public synchronized void withdrawEnded() {
        orRepairLater(() -> withdraw(list().generations().keySet()));
    }

    private void orRepairLater(Runnable work) {
        try {
            work.run();
            cutOff = false;
        } catch (RuntimeException e) {
            cutOff = e instanceof VicinoException failure && failure.isOutage();
            markStale();
            throw e;
        } finally {
            ledger.save(clock.interval().length());
        }
    }

    private Reply.Grants list() {
        Reply.Grants grants = client.list(Request.Outbox::new);
        Map<Address, Share> shares = sharesByBuddy();
        ledger.note(known -> known.listed(grants.generations(), shares));
        return grants;
    }

    private void withdraw(Set<Address> atServer) {
        Set<Address> unwanted = new TreeSet<>(atServer);
        shares().stream()
                .filter(share -> share.state() == Share.State.ACTIVE)
                .forEach(share -> unwanted.remove(share.buddy()));
        for (List<Address> batch : Batches.ofBytes(List.copyOf(unwanted), buddy -> Batches.size(buddy, 0), limits())) {
            client.call(new Request.Withdraw(batch));
            ledger.note(known -> known.withdrawn(batch));
        }
    }

    /**
     * Looks at the keys of buddies who have no grant: new ones, and those whose grant the server dropped because their
     * keys changed. Returns those who have no usable keys there.
     */
    private Set<Address> lookUp(Set<Address> atServer) {
        List<Address> lacking = shares().stream()
                .filter(share -> share.state() != Share.State.KEY_CHANGED && !atServer.contains(share.buddy()))
                .map(Share::buddy)
                .toList();
        Map<Address, Bytes> shown = new HashMap<>();
        for (List<Address> batch : Batches.ofCount(lacking, Wire.BATCH)) {
            Reply.Identities reply = client.call(new Request.Lookup(batch));
            batch.forEach(buddy -> served.put(buddy, !reply.unserved().contains(buddy)));
            Map<Address, Bytes> identities = new HashMap<>(reply.identities());
            identities.keySet().retainAll(batch);
            shown.putAll(identities);
        }
        keyring.trust().see(shown, clock.moment()).forEach((buddy, problem) -> {
            shown.remove(buddy);
            listeners.tell(
                    problem.kind() == VicinoException.Kind.KEY_CHANGED
                            ? problem
                            : VicinoException.invalid("Cannot share with " + buddy + ". " + problem.getMessage()));
        });
        return lacking.stream().filter(buddy -> !shown.containsKey(buddy)).collect(Collectors.toSet());
    }

    /** A server from before Reach mode would store their grants as Seek, and keep them so after an upgrade. */
    private List<Address> unsupported() {
        Map<String, Boolean> supported = new HashMap<>();
        return shares().stream()
                .filter(share -> Protocol.of(share.terms())
                        .requirement(share.terms())
                        .filter(needed -> !supported.computeIfAbsent(needed.feature(), client::supports))
                        .isPresent())
                .map(Share::buddy)
                .toList();
    }

    private void deposit(long generation, Bytes map) {
        List<Bytes> pieces = map.split(MapPiece.LENGTH);
        for (int index = 0; index < pieces.size(); index++) {
            client.call(new Request.Deposit(generation, index, pieces.get(index)));
        }
    }

    /** The server drops some envelopes without a word, so for a buddy whose last one went missing it is asked again. */
    private void leave(Outgoing outgoing) {
        Set<Address> doubtful = ledger.atServer().offered().keySet();
        Map<Address, Share> shares = sharesByBuddy();
        ledger.note(known -> known.offering(outgoing, shares));
        List<Request.Parcel> parcels =
                outgoing.envelopes().stream().map(Outbox::parcel).toList();
        for (List<Request.Parcel> batch : Batches.ofBytes(
                parcels, each -> Batches.size(each.buddy(), each.sealed().length()), limits())) {
            client.call(new Request.Leave(batch));
            ledger.note(known -> known.taken(batch.stream()
                    .map(Request.Parcel::buddy)
                    .filter(buddy -> !doubtful.contains(buddy))
                    .toList()));
        }
        if (parcels.stream().map(Request.Parcel::buddy).anyMatch(doubtful::contains)) {
            list();
        }
    }

    private static Request.Parcel parcel(Envelope envelope) {
        Grant grant = envelope.grant();
        return new Request.Parcel(
                grant.buddy(), grant.group(), grant.generation(), grant.maxSet(), envelope.sealed(), grant.tests());
    }

    private List<Share> shares() {
        return keyring.sharing().shares(clock.moment());
    }

    private Map<Address, Share> sharesByBuddy() {
        return shares().stream().collect(Collectors.toMap(Share::buddy, share -> share));
    }

    private Limits limits() {
        return client.offering().limits();
    }
}
