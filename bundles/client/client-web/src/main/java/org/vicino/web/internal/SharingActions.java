package org.vicino.web.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Semantics;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.data.Qr;

/** What the user decides about buddies. This is the only place where the page gives anyone a key. */
record SharingActions(Session session, Chat chat, Settings settings, Granularities granularities, Clock clock) {
    private static final double MAX_MINUTES = 10 * 366 * 24 * 60;

    record SafetyNumber(String digits, Qr qr) {}

    record Link(String link, Qr qr) {}

    /** @param waiting why nothing is shared so far */
    record Shared(Address buddy, Optional<String> waiting) {}

    /** The domain may be left out if it is the user's own. */
    Address buddy(Form form) {
        List<Address> known = new ArrayList<>(session.standings().keySet());
        known.addAll(session.requests());
        session.shares().forEach(share -> known.add(share.buddy()));
        chat.contacts().forEach(contact -> known.add(contact.address()));
        return Address.typed(form.text("buddy"), session.user().domain(), known);
    }

    Link invitation() {
        String link = session.invitation().link();
        return new Link(link, Qr.of(link));
    }

    /** Approves a buddy, or moves one. Only a new group takes terms from the form, so nobody else is affected. */
    Shared share(Form form) {
        Address buddy = invitedOrTyped(form);
        String group = form.text("group");
        Optional<Share> member = find(share -> share.group().equals(group));
        if (member.isPresent() && form.optional("granularity").isPresent()) {
            throw VicinoException.invalid("You already have a group '" + group + "'. Choose it, or another name.");
        }
        Offer offer = member.map(share -> Offer.to(List.of(buddy), share.terms()))
                .orElseGet(() -> offer(List.of(buddy), Terms.hash("top"), form))
                .inGroup(group);
        session.share(form.optionalNumber("minutes")
                .map(this::end)
                .map(offer::endingAt)
                .orElse(offer));
        settings.setDeclined(buddy, false);
        chat.befriend(buddy);
        return new Shared(
                buddy,
                find(share -> share.buddy().equals(buddy) && share.state() == Share.State.WAITING_FOR_KEY)
                        .map(share -> session.whyWaiting(buddy)));
    }

    private Address invitedOrTyped(Form form) {
        String typed = form.text("buddy");
        if (!Invitation.isLink(typed)) {
            return buddy(form);
        }
        Invitation invitation = Invitation.parse(typed);
        String number = session.verify(invitation);
        Address inviter = invitation.inviter().orElseThrow().address();
        settings.setVerified(inviter, Optional.of(digits(number)));
        return inviter;
    }

    void remove(Form form) {
        Address contact = buddy(form);
        session.remove(contact);
        settings.setVerified(contact, Optional.empty());
        // If they share, they are not to come straight back as a request.
        settings.setDeclined(contact, session.requests().contains(contact));
    }

    /** They are shown nothing, not even the user's presence. */
    void accept(Form form) {
        session.accept(buddy(form));
        chat.decline(buddy(form));
    }

    void block(Form form) {
        session.block(buddy(form));
    }

    /** Their next request shows, even if an earlier one was declined. */
    void unblock(Form form) {
        Address buddy = buddy(form);
        if (session.standings().get(buddy) != Standing.BLOCKED) {
            throw VicinoException.invalid(buddy + " is not blocked.");
        }
        settings.setDeclined(buddy, false);
        session.setStanding(buddy, Standing.STRANGER);
    }

    void changeGroup(Form form) {
        String group = form.text("group");
        Share member = find(share -> share.group().equals(group))
                .orElseThrow(() -> VicinoException.invalid("There is no group '" + group + "'."));
        session.share(offer(List.of(), member.terms(), form).inGroup(group));
    }

    void revoke(Form form) {
        Address buddy = buddy(form);
        // The revocation comes first: it must stand even if the setting cannot be saved.
        try {
            session.revoke(buddy);
        } finally {
            settings.setDeclined(buddy, true);
        }
    }

    /** Refuses their request for presence. If they share, that goes on, and is no longer shown as a request. */
    void decline(Form form) {
        settings.setDeclined(buddy(form), true);
        chat.decline(buddy(form));
    }

    void changeQuery(Form form) {
        use(new Query(
                form.number("threshold"),
                form.choice("semantics", Semantics.class),
                session.query().buddyThresholds()));
    }

    void changeThreshold(Form form) {
        Query query = session.query();
        Map<Address, Double> thresholds = new HashMap<>(query.buddyThresholds());
        thresholds.remove(buddy(form));
        form.optionalNumber("threshold").ifPresent(metres -> thresholds.put(buddy(form), metres));
        use(new Query(query.threshold(), query.semantics(), thresholds));
    }

    SafetyNumber safetyNumber(Form form) {
        String digits = session.safetyNumber(buddy(form));
        return new SafetyNumber(digits, Qr.of(digits));
    }

    void verify(Form form) {
        Address buddy = buddy(form);
        session.verify(buddy, form.text("number"));
        settings.setVerified(buddy, Optional.of(digits(form.text("number"))));
    }

    /** Keys may have been replaced or accepted while no page was served. */
    void recheckVerified() {
        settings.get().verified().forEach((buddy, number) -> {
            if (!digits(session.safetyNumber(buddy)).equals(number)) {
                settings.setVerified(buddy, Optional.empty());
            }
        });
    }

    private void use(Query query) {
        settings.setQuery(query);
        session.setQuery(query);
    }

    private Offer offer(List<Address> buddies, Terms base, Form form) {
        Granularity granularity = granularities.chosen(form.text("granularity"));
        Terms terms = base.withMode(form.choice("mode", Mode.class)).withGranularity(granularity.spec());
        Optional<Double> within = form.optionalNumber("within");
        if (terms.mode() == Mode.REACH) {
            terms = terms.withReach(
                    terms.reach().orElseThrow().withMetres(form.number("reach")).withTests((int) form.number("tests")));
        } else if (terms.mode() == Mode.HASH && within.isPresent()) {
            // Zero lifts the limit.
            terms = within.get() == 0
                    ? terms.withMaxSet(Terms.SERVER_LIMIT)
                    : terms.withMaxThreshold(within.get(), granularity);
        }
        return Offer.to(buddies, terms).withMap(granularity.map());
    }

    /** Zero minutes ask for no end. A form without minutes leaves a buddy's end as it is. */
    private Instant end(double minutes) {
        if (minutes < 0 || minutes > MAX_MINUTES) {
            throw VicinoException.invalid("Timed sharing can last up to ten years.");
        }
        return minutes == 0 ? Offer.NO_END : clock.instant().plus(Duration.ofSeconds(Math.round(minutes * 60)));
    }

    private Optional<Share> find(Predicate<Share> wanted) {
        return session.shares().stream().filter(wanted).findFirst();
    }

    private static String digits(String number) {
        return number.replaceAll("\\D", "");
    }
}
