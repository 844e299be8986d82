package org.vicino.client.internal;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyring;

/** Runs proximity requests. Whether it repeats one never depends on anyone's place. */
final class Asker {
    private final Service service;
    private final Keyring keyring;
    private final Providers providers;
    private final Options options;
    private final Inbox inbox;
    private final BuddyMaps maps;
    private final Whereabouts whereabouts;
    private final HideAndSeek seek;

    Asker(Service service, Providers providers, Options options, Inbox inbox, BuddyMaps maps, Whereabouts whereabouts) {
        this.maps = maps;
        this.service = service;
        this.keyring = service.keyring();
        this.providers = providers;
        this.options = options;
        this.inbox = inbox;
        this.whereabouts = whereabouts;
        this.seek = new HideAndSeek(providers);
    }

    synchronized List<Answer> ask(Query query) {
        service.ensureReady();
        keyring.receiving().prune(service.clock().moment());
        if (inbox.isStale()) {
            inbox.collect();
        }
        Round round = plan(query);
        if (round.isHindered() && offeringChanged()) {
            round = plan(query);
        }
        if (!exchange(round)) {
            round = plan(query);
            round.exchange();
        }
        Instant time = round.question().time();
        List<Answer> answers = round.answers();
        return service.clock()
                .fault()
                .map(fault -> answers.stream()
                        .map(answer -> Answer.unknown(answer.buddy(), time, new Doubt(Doubt.Reason.CLOCK, fault)))
                        .toList())
                .orElse(answers);
    }

    /** Returns false if the round was planned on keys, limits or an interval that turned out to be out of date. */
    private boolean exchange(Round round) {
        Bytes tag;
        try {
            tag = round.exchange();
        } catch (VicinoException e) {
            if (e.kind() == VicinoException.Kind.REFUSED && offeringChanged()) {
                return false;
            }
            throw e;
        }
        if (!inbox.matches(tag)) {
            service.refresh();
            inbox.collect();
            return false;
        }
        return round.question().interval().equals(service.clock().interval());
    }

    private boolean offeringChanged() {
        Service.Offering before = service.offering();
        service.refresh();
        return !before.equals(service.offering());
    }

    private Round plan(Query query) {
        Set<Address> buddies = new LinkedHashSet<>();
        keyring.sharing().shares(service.clock().moment()).forEach(share -> buddies.add(share.buddy()));
        buddies.addAll(new TreeSet<>(inbox.senders()));
        maps.fetchFor(buddies);

        Interval interval = service.clock().interval();
        seek.tidy(interval);
        Optional<Position> position = whereabouts.fix().filter(query::tolerates).map(Fix::position);
        Round round = new Round(
                service, providers, seek, options, new Question(service.clock().now(), interval, position, query));
        for (Address buddy : buddies) {
            obstacle(buddy).ifPresentOrElse(doubt -> round.doubt(buddy, doubt), () -> round.plan(buddy));
        }
        return round;
    }

    private Optional<Doubt> obstacle(Address buddy) {
        if (keyring.trust().hasChanged(buddy)) {
            return Optional.of(new Doubt(
                    Doubt.Reason.KEY_CHANGED, "Their public key has changed. Compare safety numbers to accept it."));
        }
        if (!inbox.senders().contains(buddy)) {
            return Optional.of(new Doubt(Doubt.Reason.NOT_SHARED, "They do not share with you."));
        }
        return inbox.refusal(buddy);
    }
}
