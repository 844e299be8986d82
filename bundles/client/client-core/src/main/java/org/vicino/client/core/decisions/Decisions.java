package org.vicino.client.core.decisions;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Invitation;
import org.vicino.api.geo.Granularity;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.client.core.answers.Announcer;
import org.vicino.client.core.asking.FollowUps;
import org.vicino.client.core.asking.Inbox;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.service.Outage;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.sharing.Outbox;
import org.vicino.client.core.sharing.RosterRemovals;
import org.vicino.client.core.sharing.TimedShares;
import org.vicino.client.core.time.ServerClock;
import org.vicino.wire.Request;

/** Carries out what the user decides about buddies. Each change is saved first, and then delivered. */
public final class Decisions {
    private final ServiceClient client;
    private final ServerClock clock;
    private final Keyring keyring;
    private final Providers providers;
    private final Outbox outbox;
    private final Inbox inbox;
    private final Announcer announcer;
    private final Outage outage;
    private final FollowUps followUps;
    private final Function<Bytes, Optional<Bytes>> buddyMaps;
    private final TimedShares timed;
    private final RosterRemovals removals;
    private final Object sharingLock = new Object();

    public Decisions(
            Service service,
            Keyring keyring,
            Providers providers,
            Outbox outbox,
            Inbox inbox,
            Announcer announcer,
            FollowUps followUps,
            TimedShares timed,
            RosterRemovals removals,
            Function<Bytes, Optional<Bytes>> buddyMaps) {
        this.timed = timed;
        this.removals = removals;
        this.followUps = followUps;
        this.client = service.client();
        this.clock = service.clock();
        this.keyring = keyring;
        this.providers = providers;
        this.outbox = outbox;
        this.inbox = inbox;
        this.announcer = announcer;
        this.outage = service.outage();
        this.buddyMaps = buddyMaps;
    }

    public Granularity granularity(Offer offer) {
        return offerCheck().granularity(offer);
    }

    public Offer check(Offer offer) {
        try {
            return save(offer, checked -> {
                throw new WouldPass(checked);
            });
        } catch (WouldPass passed) {
            return passed.checked;
        }
    }

    /** Has the keyring undo a change that it has nothing against. */
    private static final class WouldPass extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Offer checked;

        WouldPass(Offer checked) {
            this.checked = checked;
        }
    }

    public void share(Offer offer) {
        save(offer, checked -> {});
        // It may have lifted a block.
        inbox.markStale();
        followUps.wantList();
        deliver();
    }

    /** @param lastWord is given the offer when nothing else refuses it, and throws to undo the change */
    private Offer save(Offer offer, Consumer<Offer> lastWord) {
        checkServerSupports(offer.terms());
        OfferCheck check = offerCheck();
        Granularity granularity = check.granularity(offer);
        Offer checked = check.checked(offer, granularity, keyring.sharing().shares(now()));
        synchronized (sharingLock) {
            List<Share> before = keyring.sharing().shares(now());
            try {
                keyring.sharing()
                        .share(
                                checked,
                                now(),
                                check.together(granularity, before).andThen(shares -> lastWord.accept(checked)));
            } catch (OfferCheck.Clash clash) {
                throw check.refusal(granularity.spec(), clash);
            }
            Set<String> changed = groupsWithNews(before, keyring.sharing().shares(now()));
            outbox.early().cause(changed::contains);
        }
        return checked;
    }

    /** With no server at hand the share stands, and each update says if the server cannot take it. */
    private void checkServerSupports(Terms terms) {
        try {
            Protocol.of(terms)
                    .requirement(terms)
                    .filter(any -> client.isReady())
                    .ifPresent(client::checkSupports);
        } catch (VicinoException e) {
            if (!e.isOutage()) {
                throw e;
            }
        }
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

    public void remove(Address contact) {
        keyring.sharing().revoke(List.of(contact), now());
        removals.add(contact);
        announcer.forgetVisit(contact);
        boolean blocked = keyring.trust().standings().get(contact) == Standing.BLOCKED;
        setStanding(contact, blocked ? Standing.BLOCKED : Standing.STRANGER);
    }

    public void revoke(Collection<Address> buddies) {
        keyring.sharing().revoke(buddies, now());
        deliver();
    }

    public void setStanding(Address sharer, Standing standing) {
        keyring.trust().setStanding(sharer, standing, now());
        if (standing == Standing.BLOCKED) {
            announcer.forgetVisit(sharer);
        }
        inbox.markStale();
        followUps.wantList();
        deliver();
    }

    public void rotate() {
        keyring.sharing().rotate(now());
        deliver();
    }

    public void updateNow() {
        checkCanUpdateNow();
        client.ensureReady();
        checkCanUpdateNow();
        outbox.early().demand(group -> true);
        outbox.deliver();
    }

    private void checkCanUpdateNow() {
        outbox.early().obstacle().ifPresent(why -> {
            throw Providers.unsupported(why);
        });
    }

    public String safetyNumber(Address buddy) {
        Bytes shown = lookUp(buddy);
        if (shown != null && !keyring.trust().see(Map.of(buddy, shown), now()).isEmpty()) {
            deliverOrRepairLater();
        }
        return keyring.trust()
                .safetyNumber(buddy)
                .orElseThrow(() -> VicinoException.invalid(buddy + " has not published a usable public key."));
    }

    public void verify(Address buddy, String safetyNumber) {
        try {
            safetyNumber(buddy);
        } catch (VicinoException e) {
            // The number vouches for the keys that were last shown, so it can be checked without the server.
            if (!e.isOutage() || keyring.trust().safetyNumber(buddy).isEmpty()) {
                throw e;
            }
        }
        Optional<String> shown = keyring.trust()
                .safetyNumber(buddy)
                .filter(number -> keyring.trust().hasChanged(buddy));
        keyring.trust().accept(buddy, safetyNumber, now());
        if (shown.isPresent() && shown.equals(keyring.trust().safetyNumber(buddy))) {
            announcer.forgetUpdates(buddy);
        }
        inbox.markStale();
        deliver();
    }

    /** Keys that differ from the invitation's are not even noted, so a swap by the server leaves no pin behind. */
    public String verify(Invitation invitation, String ownService) {
        Invitation.Inviter inviter = invitation
                .inviter()
                .orElseThrow(() -> VicinoException.invalid(
                        "That is the link of a server, for signing in. Ask your buddy for an invitation."));
        Address buddy = inviter.address();
        if (buddy.equals(client.user())) {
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
                keyring.sharing().revoke(List.of(buddy), now());
                deliverOrRepairLater();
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
            deliverOrRepairLater();
            throw changed;
        }
        return keyring.trust().safetyNumber(buddy).orElseThrow();
    }

    private @Nullable Bytes lookUp(Address buddy) {
        return client.call(new Request.Lookup(List.of(buddy))).identities().get(buddy);
    }

    private OfferCheck offerCheck() {
        return new OfferCheck(
                providers,
                client.offering().limits(),
                hash -> keyring.sharing().map(hash).or(() -> buddyMaps.apply(hash)));
    }

    /** For when the caller has something more urgent to hear than that the server does not answer. */
    private void deliverOrRepairLater() {
        outage.watch(outbox::deliver);
    }

    private void deliver() {
        timed.plan();
        try {
            outbox.deliver();
        } catch (VicinoException e) {
            throw e.withMessage(e.getMessage() + " Your change is saved, and a running client will deliver it.")
                    .withDetail(new Detail.Undelivered());
        }
    }

    private Moment now() {
        return clock.moment();
    }
}
