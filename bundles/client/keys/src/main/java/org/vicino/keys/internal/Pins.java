package org.vicino.keys.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Moment;
import org.vicino.api.keys.Trust;

/** Pins buddies' public keys on first use, and stops at a change. */
final class Pins implements Trust {
    private final Vault vault;

    Pins(Vault vault) {
        this.vault = vault;
    }

    @Override
    public Map<Address, Standing> standings() {
        return vault.snapshot().standings();
    }

    @Override
    public void setStanding(Address sharer, Standing standing, Moment now) {
        vault.change(state -> {
            if (sharer.equals(state.owner)) {
                throw VicinoException.invalid("You cannot accept or block yourself.");
            }
            switch (standing) {
                case ACCEPTED -> state.accept(sharer);
                case BLOCKED -> {
                    state.standings.put(sharer, standing);
                    state.contact(sharer).ifPresent(contact -> contact.keys.clear());
                    Membership.remove(state, List.of(sharer), now);
                }
                case STRANGER -> {
                    Membership.removeEnded(state, now);
                    if (state.groupOf(sharer).isPresent()) {
                        throw VicinoException.invalid("You share with " + sharer + ". Revoke that first.");
                    }
                    state.standings.remove(sharer);
                }
            }
        });
    }

    @Override
    public Map<Address, VicinoException> see(Map<Address, Bytes> identities, Moment now) {
        return vault.changeAndGet(state -> {
            Map<Address, VicinoException> refused = new HashMap<>();
            identities.forEach((buddy, identity) -> {
                try {
                    see(state, buddy, identity, now);
                } catch (VicinoException e) {
                    refused.put(buddy, e);
                }
            });
            return refused;
        });
    }

    @Override
    public boolean hasChanged(Address buddy) {
        return changed().contains(buddy);
    }

    @Override
    public Set<Address> changed() {
        return vault.snapshot().changed();
    }

    @Override
    public Optional<String> safetyNumber(Address buddy) {
        Snapshot saved = vault.snapshot();
        return Optional.ofNullable(saved.shown().get(buddy))
                .map(shown -> number(saved.owner(), saved.identity(), buddy, shown));
    }

    @Override
    public void accept(Address buddy, String safetyNumber, Moment now) {
        String digits = safetyNumber.replaceAll("[\\s\\p{Z}-]", "");
        vault.change(state -> {
            Contact contact = state.contact(buddy)
                    .orElseThrow(() -> VicinoException.invalid("No public key of " + buddy + " has been seen."));
            Predicate<PublicIdentity> fits =
                    identity -> number(state.owner, state.identity.publicPart(), buddy, identity)
                            .replace(" ", "")
                            .equals(digits);
            PublicIdentity accepted = contact.shown();
            if (!fits.test(accepted)) {
                throw new VicinoException(
                        VicinoException.Kind.KEY_CHANGED,
                        fits.test(contact.pinned)
                                ? "That is the safety number of the earlier keys of " + buddy
                                        + ". The server now shows others, so someone may have replaced " + buddy
                                        + ". Nothing is shared with them."
                                : "That is not the safety number of you and " + buddy + ". If you typed it right, the"
                                        + " server shows one of you a key that is not the other's.");
            }
            if (!accepted.equals(contact.pinned)) {
                contact.pinned = accepted;
                contact.newestGeneration = 0;
            }
            if (contact.unaccepted.isPresent()) {
                contact.unaccepted = Optional.empty();
                rotateGroupOf(state, buddy, now);
            }
        });
    }

    /** Returns the contact if the identity can be trusted. Otherwise throws, having noted any change in the state. */
    static Contact see(KeyState state, Address buddy, Bytes shown, Moment now) {
        PublicIdentity identity = new PublicIdentity(shown);
        Contact contact = state.contacts.get(buddy);
        if (contact == null) {
            contact = new Contact(identity);
            state.contacts.put(buddy, contact);
            rotateGroupOf(state, buddy, now);
        }
        if (contact.unaccepted.isEmpty()) {
            if (contact.pinned.equals(identity)) {
                return contact;
            }
            // Whoever holds the old private key may no longer be the buddy.
            contact.keys.clear();
            rotateGroupOf(state, buddy, now);
        }
        contact.unaccepted = Optional.of(identity);
        throw new VicinoException(
                VicinoException.Kind.KEY_CHANGED,
                "The public key of " + buddy + " has changed. Nothing is shared until you compare safety numbers and"
                        + " accept it.");
    }

    private static void rotateGroupOf(KeyState state, Address buddy, Moment now) {
        state.groupOf(buddy).ifPresent(group -> state.rotate(group, now));
    }

    private static String number(Address owner, PublicIdentity own, Address buddy, PublicIdentity theirs) {
        return Stream.of(half(owner, own), half(buddy, theirs)).sorted().collect(Collectors.joining(" "));
    }

    /** Each party has its own thirty digits, so that a server cannot look for a collision among pairs of false keys. */
    private static String half(Address address, PublicIdentity identity) {
        FieldReader hash = new FieldReader(new FieldWriter()
                .text("vicino safety number 1")
                .text(address.text())
                .raw(identity.bytes())
                .done()
                .sha256());
        StringJoiner digits = new StringJoiner(" ");
        for (int block = 0; block < 6; block++) {
            digits.add(String.format(Locale.ROOT, "%05d", hash.number(5) % 100_000));
        }
        return digits.toString();
    }
}
