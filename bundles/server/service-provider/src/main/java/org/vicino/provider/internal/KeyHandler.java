package org.vicino.provider.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.keys.Delivery;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.LeftOut;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Registration;
import org.vicino.api.server.Store;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Keeps public keys, envelopes and maps. It reads none of them, and decides only who may leave and fetch them. */
final class KeyHandler {
    private final Store store;
    private final Meter meter;

    KeyHandler(Store store, Meter meter) {
        this.store = store;
        this.meter = meter;
    }

    Reply.Welcome hello(Call call) {
        return new Reply.Welcome(call.limits(), registration(call.sender()));
    }

    Reply.Done publish(Call call, Request.Publish publish) {
        boolean otherKeys = registration(call.sender())
                .filter(own -> !own.identity().equals(publish.registration().identity()))
                .isPresent();
        if (otherKeys && !publish.replace()) {
            throw new Refusal(Refusal.Condition.CONFLICT, "This account has published other keys.");
        }
        if (!store.register(call.sender(), publish.registration(), publish.previousClient())) {
            throw new Refusal(Refusal.Condition.CONFLICT, "Another client of this account has signed in meanwhile.");
        }
        return new Reply.Done();
    }

    Reply.Identities lookup(Call call, Request.Lookup lookup) {
        Map<Address, Bytes> identities = new HashMap<>();
        store.registrations(lookup.buddies()).forEach((user, found) -> identities.put(user, found.identity()));
        return new Reply.Identities(
                identities,
                lookup.buddies().stream()
                        .filter(buddy -> !call.settings().serves(buddy))
                        .collect(Collectors.toSet()));
    }

    /**
     * An envelope that its recipient does not take is dropped without an error. A client stops delivering at the first
     * error, so one recipient could otherwise cut off all the sender's other buddies.
     */
    Reply.Done leave(Call call, Request.Leave leave, BiConsumer<String, String> notices) {
        requireRegistration(call, "envelopes");
        checkQuota(call, leave.parcels());
        List<Envelope> envelopes = leave.parcels().stream()
                .map(parcel -> new Envelope(
                        new Grant(
                                call.sender(),
                                parcel.buddy(),
                                parcel.group(),
                                parcel.generation(),
                                parcel.maxSet(),
                                parcel.tests()),
                        parcel.sealed()))
                .toList();
        Map<Address, LeftOut> leftOut =
                store.putEnvelopes(envelopes, call.settings().maxStrangers());
        meter.dropped(leftOut.values());
        tell(
                leave.parcels().stream()
                        .map(Request.Parcel::buddy)
                        .filter(buddy -> !leftOut.containsKey(buddy))
                        .toList(),
                notices);
        List<Address> outdated = leftOut.keySet().stream()
                .filter(buddy -> leftOut.get(buddy) == LeftOut.OUTDATED)
                .toList();
        if (!outdated.isEmpty()) {
            throw new Refusal(
                    Refusal.Condition.CONFLICT,
                    "An envelope of a newer generation is there for " + Collections.min(outdated) + ".");
        }
        return new Reply.Done();
    }

    Reply.Done withdraw(Call call, Request.Withdraw withdraw, BiConsumer<String, String> notices) {
        Set<Address> named = Set.copyOf(withdraw.buddies());
        // Only those who had a grant are told, or someone who is blocked could write to a client.
        List<Address> ended = store.grantsFrom(call.sender()).stream()
                .map(Grant::buddy)
                .filter(named::contains)
                .toList();
        store.withdraw(call.sender(), withdraw.buddies());
        tell(ended, notices);
        return new Reply.Done();
    }

    private void tell(List<Address> buddies, BiConsumer<String, String> notices) {
        store.registrations(buddies)
                .forEach((buddy, found) -> notices.accept(buddy + "/" + found.client(), Wire.CHANGED));
    }

    /** A piece whose generation has no grant is dropped without an error, as its envelopes may have been. */
    Reply.Done deposit(Call call, Request.Deposit deposit) {
        long stored = total(store.envelopeLengths(call.sender())) + mapBytes(call) + MapPiece.LENGTH;
        if (stored > call.settings().maxStoredBytes()) {
            throw overStored(call, stored);
        }
        if (!store.putMapPiece(call.sender(), deposit.generation(), deposit.index(), deposit.content())) {
            requireRegistration(call, "a map");
        }
        return new Reply.Done();
    }

    Reply.Piece fetch(Call call, Request.Fetch fetch) {
        return new Reply.Piece(store.mapPiece(fetch.buddy(), call.sender(), fetch.index()));
    }

    Reply.Done forget(Call call) {
        store.deleteUser(call.sender());
        return new Reply.Done();
    }

    Reply.Grants outbox(Call call, Request.Outbox outbox) {
        return list(store.grantsFrom(call.sender()), Grant::buddy, outbox.after(), store.mapPieces(call.sender()));
    }

    Reply.Grants inbox(Call call, Request.Inbox inbox) {
        return list(store.grantsTo(call.sender()), Grant::owner, inbox.after(), Map.of());
    }

    Reply.Envelopes collect(Call call, Request.Collect collect) {
        Map<Address, Registration> owners = store.registrations(collect.buddies());
        List<Delivery> deliveries = new ArrayList<>();
        for (Envelope envelope : store.envelopes(call.sender(), collect.buddies())) {
            Grant grant = envelope.grant();
            Registration owner = owners.get(grant.owner());
            if (owner != null) {
                deliveries.add(new Delivery(grant.owner(), grant.generation(), owner.identity(), envelope.sealed()));
            }
        }
        return new Reply.Envelopes(deliveries);
    }

    /** A short value that changes whenever a grant in the list comes, goes or gets a new generation. */
    static Bytes tag(List<Grant> grants) {
        return Wire.digest(Bytes.utf8(grants.stream()
                .map(grant -> grant.owner() + " " + grant.buddy() + " " + grant.generation())
                .sorted()
                .collect(Collectors.joining("\n"))));
    }

    private static Reply.Grants list(
            List<Grant> grants, Function<Grant, Address> other, Optional<Address> after, Map<Long, Integer> mapPieces) {
        Page<Grant> page = Page.of(grants, other, after);
        return new Reply.Grants(
                page.items().stream().collect(Collectors.toMap(other, Grant::generation)),
                mapPieces,
                tag(grants),
                page.next());
    }

    /** A user above a limit that was lowered may still replace envelopes, or rotation would stop working. */
    private void checkQuota(Call call, List<Request.Parcel> parcels) {
        Map<Address, Integer> before = store.envelopeLengths(call.sender());
        Map<Address, Integer> after = new HashMap<>(before);
        parcels.forEach(parcel -> after.put(parcel.buddy(), parcel.sealed().length()));
        if (after.size() > Math.max(before.size(), call.limits().maxBuddies())) {
            throw Call.overLimit(
                    after.size() + " buddies", "max-buddies", call.limits().maxBuddies());
        }
        if (total(after) > total(before)
                && total(after) + mapBytes(call) > call.settings().maxStoredBytes()) {
            throw overStored(call, total(after) + mapBytes(call));
        }
    }

    private static Refusal overStored(Call call, long bytes) {
        return Call.overLimit(
                bytes + " bytes of envelopes and maps",
                "max-stored-bytes",
                call.settings().maxStoredBytes());
    }

    private long mapBytes(Call call) {
        return total(store.mapPieces(call.sender())) * MapPiece.LENGTH;
    }

    private static long total(Map<?, Integer> lengths) {
        return lengths.values().stream().mapToLong(length -> length).sum();
    }

    private void requireRegistration(Call call, String what) {
        if (registration(call.sender()).isEmpty()) {
            throw new Refusal(Refusal.Condition.NOT_ACCEPTABLE, "Publish your keys before you leave " + what + ".");
        }
    }

    private Optional<Registration> registration(Address user) {
        return Optional.ofNullable(store.registrations(List.of(user)).get(user));
    }
}
