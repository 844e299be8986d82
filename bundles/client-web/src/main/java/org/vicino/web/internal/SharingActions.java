package org.vicino.web.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;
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

    /** The domain may be left out if it is the user's own. */
    Address buddy(Form form) {
        String typed = form.text("buddy");
        return Address.of(
                typed.contains("@") ? typed : typed + "@" + session.user().domain());
    }

    /** Approves a buddy, or moves one. Only a new group takes terms from the form, so nobody else is affected. */
    void share(Form form) {
        Address buddy = buddy(form);
        String group = form.text("group");
        Optional<Share> member = find(share -> share.group().equals(group));
        if (member.isPresent() && form.optional("granularity").isPresent()) {
            throw VicinoException.invalid("You already have a group '" + group + "'. Choose it, or another name.");
        }
        Offer offer = member.map(share -> Offer.to(List.of(buddy), share.terms()))
                .orElseGet(() -> offer(List.of(buddy), Terms.hash("top"), form))
                .inGroup(group);
        Optional<Share> before = find(share -> share.buddy().equals(buddy));
        Optional<Instant> until =
                form.optionalNumber("minutes").map(this::end).orElseGet(() -> before.flatMap(Share::until));
        session.share(until.map(offer::endingAt).orElse(offer));
        settings.setDeclined(buddy, false);
        chat.befriend(buddy);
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
        Granularity granularity = granularities.find(form.text("granularity"));
        return Offer.to(buddies, base.withMode(form.choice("mode", Mode.class)).withGranularity(granularity.spec()))
                .withMap(granularity.map());
    }

    /** No minutes mean no end. */
    private Optional<Instant> end(double minutes) {
        if (minutes < 0 || minutes > MAX_MINUTES) {
            throw VicinoException.invalid("Timed sharing can last up to ten years.");
        }
        return minutes == 0
                ? Optional.empty()
                : Optional.of(clock.instant().plus(Duration.ofSeconds(Math.round(minutes * 60))));
    }

    private Optional<Share> find(Predicate<Share> wanted) {
        return session.shares().stream().filter(wanted).findFirst();
    }

    private static String digits(String number) {
        return number.replaceAll("\\D", "");
    }
}
