package org.vicino.keys.internal;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Delivery;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.Moment;
import org.vicino.api.keys.Receiving;

/** The user's side as a buddy: opens envelopes, and keeps each generation while a live interval needs it. */
final class ReceivedKeys implements Receiving {
    /** One each for the previous interval, the current one and the next. */
    private static final int MAX_GENERATIONS = 3;

    /** Strangers' envelopes cannot make the key file, and so each change of it, grow past this many pins. */
    static final int MAX_STRANGERS = 1000;

    private final Vault vault;

    ReceivedKeys(Vault vault) {
        this.vault = vault;
    }

    @Override
    public List<Address> compare(Map<Address, Long> inbox, Moment now) {
        return vault.changeAndGet(state -> {
            state.contacts.forEach((buddy, contact) -> {
                if (!inbox.containsKey(buddy)) {
                    contact.keys.clear();
                }
                prune(contact, now);
            });
            return inbox.keySet().stream()
                    .filter(buddy -> !state.contact(buddy)
                            .flatMap(Contact::newest)
                            .map(GroupKey::generation)
                            .equals(Optional.ofNullable(inbox.get(buddy))))
                    .sorted()
                    .toList();
        });
    }

    @Override
    public void prune(Moment now) {
        if (vault.read(state -> state.contacts.values().stream()
                .anyMatch(contact -> contact.keys.size() > 1 || contact.assumedLength.isEmpty()))) {
            vault.change(state -> state.contacts.values().forEach(contact -> prune(contact, now)));
        }
    }

    @Override
    public Map<Address, VicinoException> receive(List<Delivery> deliveries, Moment now) {
        return vault.changeAndGet(state -> {
            Map<Address, VicinoException> refused = new HashMap<>();
            for (Delivery delivery : deliveries) {
                try {
                    receive(state, delivery, now);
                } catch (VicinoException e) {
                    refused.put(delivery.buddy(), e);
                }
            }
            return refused;
        });
    }

    @Override
    public Optional<Terms> terms(Address buddy) {
        return vault.read(state -> state.contact(buddy).flatMap(Contact::newest).map(GroupKey::terms));
    }

    @Override
    public Optional<Bytes> openMap(Address buddy, Bytes sealed) {
        Optional<GroupKey> newest = vault.read(state -> state.contact(buddy).flatMap(Contact::newest));
        try {
            return newest.flatMap(key -> SealedMaps.open(buddy, key, sealed));
        } catch (VicinoException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<HeldKeys> held(Address buddy, Instant interval) {
        return vault.read(state -> state.contact(buddy)
                .flatMap(contact -> contact.keys.stream()
                        .filter(key -> !key.first().isAfter(interval))
                        .reduce((older, newer) -> newer)
                        .map(key -> new HeldKeys(
                                key.forInterval(buddy, interval),
                                key.generation(),
                                interval,
                                key.length().or(() -> contact.assumedLength).orElse(Interval.SHORTEST)))));
    }

    private static void receive(KeyState state, Delivery delivery, Moment now) {
        checkRoom(state, delivery.buddy());
        Contact contact = Pins.see(state, delivery.buddy(), delivery.identity(), now);
        if (delivery.generation() < contact.newestGeneration) {
            throw VicinoException.invalid("It is older than one that came before.");
        }
        if (delivery.generation() == contact.newestGeneration
                && contact.newest().isPresent()) {
            return;
        }
        GroupKey key = Envelopes.open(
                new Envelopes.Party(delivery.buddy(), contact.pinned),
                state.owner,
                state.identity,
                delivery.generation(),
                delivery.sealed());
        contact.keys.removeIf(older -> !older.first().isBefore(key.first()));
        contact.keys.add(key);
        if (key.generation() > contact.newestGeneration) {
            contact.assumedLength = Optional.empty();
        }
        contact.newestGeneration = key.generation();
        prune(contact, now);
    }

    private static void checkRoom(KeyState state, Address sender) {
        if (!state.standings.containsKey(sender)
                && state.contact(sender).isEmpty()
                && state.contacts.keySet().stream()
                                .filter(known -> !state.standings.containsKey(known))
                                .count()
                        >= MAX_STRANGERS) {
            throw VicinoException.invalid(
                    "The key file holds its limit of " + MAX_STRANGERS + " strangers. Accept them first.");
        }
    }

    private static void prune(Contact contact, Moment now) {
        contact.assumedLength =
                contact.assumedLength.or(() -> Optional.of(now.interval().length()));
        Instant oldestLive = now.interval().previous().start();
        List<GroupKey> keys = contact.keys;
        while (keys.size() > MAX_GENERATIONS
                || (keys.size() > 1 && !keys.get(1).first().isAfter(oldestLive))) {
            keys.remove(0);
        }
    }
}
