package org.vicino.client.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Invitation;
import org.vicino.api.geo.Granularity;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.wire.Request;

/** Carries out what the user decides about buddies. Each change is saved first, and then delivered. */
final class Decisions {
    private final ServiceClient service;
    private final Keyring keyring;
    private final Providers providers;
    private final Outbox outbox;
    private final Inbox inbox;
    private final Announcer announcer;
    private final FollowUps followUps;
    private final Function<Bytes, Optional<Bytes>> buddyMaps;
    private final Object sharingLock = new Object();

    Decisions(
            ServiceClient service,
            Providers providers,
            Outbox outbox,
            Inbox inbox,
            Announcer announcer,
            FollowUps followUps,
            Function<Bytes, Optional<Bytes>> buddyMaps) {
        this.followUps = followUps;
        this.service = service;
        this.keyring = service.keyring();
        this.providers = providers;
        this.outbox = outbox;
        this.inbox = inbox;
        this.announcer = announcer;
        this.buddyMaps = buddyMaps;
    }

    Granularity granularity(Offer offer) {
        return offerCheck().granularity(offer);
    }

    void share(Offer offer) {
        // With no server at hand the share stands, and each update says if the server cannot take it.
        if (service.isReady()) {
            offer.terms().reach().ifPresent(service::checkSupports);
        }
        OfferCheck check = offerCheck();
        Granularity granularity = check.granularity(offer);
        Offer checked = check.checked(offer, granularity, keyring.sharing().shares(now()));
        synchronized (sharingLock) {
            List<Share> before = keyring.sharing().shares(now());
            keyring.sharing().share(checked, now(), check.together(granularity, before));
            Set<String> changed = groupsWithNews(before, keyring.sharing().shares(now()));
            outbox.early().cause(changed::contains);
        }
        // It may have lifted a block.
        inbox.markStale();
        followUps.wantList();
        deliver();
    }

    /** The groups with a new member, or new terms. */
    private static Set<String> groupsWithNews(List<Share> before, List<Share> after) {
        Function<Share, List<?>> grant = share -> List.of(share.buddy(), share.group(), share.terms());
        Set<List<?>> old = before.stream().map(grant).collect(Collectors.toSet());
        return after.stream()
                .filter(share -> !old.contains(grant.apply(share)))
                .map(Share::group)
                .collect(Collectors.toSet());
    }

    void remove(Address contact) {
        keyring.sharing().revoke(List.of(contact), now());
        announcer.forgetVisit(contact);
        boolean blocked = keyring.trust().standings().get(contact) == Standing.BLOCKED;
        setStanding(contact, blocked ? Standing.BLOCKED : Standing.STRANGER);
    }

    void revoke(Address buddy) {
        keyring.sharing().revoke(List.of(buddy), now());
        deliver();
    }

    void setStanding(Address sharer, Standing standing) {
        keyring.trust().setStanding(sharer, standing, now());
        if (standing == Standing.BLOCKED) {
            announcer.forgetVisit(sharer);
        }
        inbox.markStale();
        followUps.wantList();
        deliver();
    }

    void rotate() {
        keyring.sharing().rotate(now());
        deliver();
    }

    String safetyNumber(Address buddy) {
        Bytes shown = lookUp(buddy);
        if (shown != null && !keyring.trust().see(Map.of(buddy, shown), now()).isEmpty()) {
            deliver();
        }
        return keyring.trust()
                .safetyNumber(buddy)
                .orElseThrow(() -> VicinoException.invalid(buddy + " has not published a usable public key."));
    }

    void verify(Address buddy, String safetyNumber) {
        safetyNumber(buddy);
        Optional<String> shown = keyring.trust()
                .safetyNumber(buddy)
                .filter(number -> keyring.trust().hasChanged(buddy));
        keyring.trust().accept(buddy, safetyNumber, now());
        if (shown.isPresent() && shown.equals(keyring.trust().safetyNumber(buddy))) {
            announcer.freshness().forget(buddy);
            announcer.remember();
        }
        inbox.markStale();
        deliver();
    }

    /** Keys that differ from the invitation's are not even noted, so a swap by the server leaves no pin behind. */
    String verify(Invitation invitation, String ownService) {
        Invitation.Inviter inviter = invitation
                .inviter()
                .orElseThrow(() -> VicinoException.invalid(
                        "That is the link of a server, for signing in. Ask your buddy for an invitation."));
        Address buddy = inviter.address();
        if (buddy.equals(service.user())) {
            throw VicinoException.invalid("That is your own invitation. Send it to a buddy.");
        }
        Bytes shown = lookUp(buddy);
        if (shown == null && !invitation.serviceAddress().equals(ownService)) {
            throw VicinoException.invalid(buddy + " uses the service " + invitation.serviceAddress() + ", and you use "
                            + ownService + ". Buddies must use the same one.")
                    .withRemedy(VicinoException.Remedy.SERVICE);
        } else if (shown == null || !shown.sha256().equals(inviter.key())) {
            boolean sharing = keyring.sharing().shares(now()).stream()
                    .anyMatch(share -> share.buddy().equals(buddy));
            if (sharing) {
                // That share may be with the very keys that are now in doubt.
                revoke(buddy);
            }
            throw new VicinoException(
                    VicinoException.Kind.KEY_CHANGED,
                    "The server does not show the keys that are in the invitation of " + buddy
                            + (sharing ? ", so your sharing with them has ended." : ", so nothing was shared.")
                            + " Ask them for a new one. If that fails too, the server has swapped their keys.");
        }
        VicinoException changed =
                keyring.trust().see(Map.of(buddy, shown), now()).get(buddy);
        if (changed != null) {
            deliver();
            throw changed;
        }
        return keyring.trust().safetyNumber(buddy).orElseThrow();
    }

    private @Nullable Bytes lookUp(Address buddy) {
        return service.call(new Request.Lookup(List.of(buddy))).identities().get(buddy);
    }

    private OfferCheck offerCheck() {
        return new OfferCheck(
                providers,
                service.offering().limits(),
                hash -> keyring.sharing().map(hash).or(() -> buddyMaps.apply(hash)));
    }

    private void deliver() {
        try {
            outbox.deliver();
        } catch (VicinoException e) {
            throw new VicinoException(
                    e.kind(), e.getMessage() + " Your change is saved, and a running client will deliver it.", e);
        }
    }

    private Moment now() {
        return service.clock().moment();
    }
}
