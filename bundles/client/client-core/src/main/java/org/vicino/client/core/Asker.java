package org.vicino.client.core;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyring;

/**
 * Runs proximity requests: prepare, exchange, read. Those who are accepted go through all three before anything of a
 * stranger's is touched. Whether a stage is repeated never depends on anyone's place.
 */
final class Asker {
    private final ServiceClient service;
    private final Keyring keyring;
    private final Inbox inbox;
    private final Whereabouts whereabouts;
    private final Sharers accepted;
    private final Sharers strangers;
    private final Preparer preparer;
    private final Reader reader;
    private final Announcer announcer;

    /** A request that the server has replied to. */
    private record Exchanged(Prepared prepared, Replies replies) {}

    /** The sharers whose keys and maps are held, and those of them whom a request is about. */
    private record Scope(Supplier<Set<Address>> members, Predicate<Address> asked) {
        static Scope all(Supplier<Set<Address>> members) {
            return new Scope(members, member -> true);
        }
    }

    /** A request that is done with those who are accepted. */
    private record Halfway(Exchanged first, List<Answer> answers, Set<Address> others) {}

    Asker(
            ServiceClient service,
            Inbox inbox,
            Providers providers,
            Options options,
            Workers workers,
            Whereabouts whereabouts,
            Announcer announcer) {
        this.service = service;
        this.keyring = service.keyring();
        this.inbox = inbox;
        this.whereabouts = whereabouts;
        this.announcer = announcer;
        this.accepted = new Sharers(service, inbox, providers, workers, Budget.accepted());
        this.strangers = new Sharers(service, inbox, providers, workers, Budget.STRANGERS);
        this.preparer = new Preparer(service, providers, options.commutative(), workers);
        this.reader = new Reader(service, providers, workers, announcer.freshness(), announcer.alerts());
    }

    /** A buddy's map that is in use. */
    Optional<Bytes> map(Bytes hash) {
        return accepted.map(hash).or(() -> strangers.map(hash));
    }

    /** Lists the grants, and opens the new envelopes of those who are accepted. */
    void list() {
        holding(accepted, () -> {
            inbox.list();
            inbox.collect(accepted(), accepted.budget.envelopes());
            return true;
        });
    }

    /** Asks about some of those who are accepted, and about nobody else. */
    void askAbout(Set<Address> some, Query query) {
        holding(accepted, () -> {
            Exchanged exchanged = begin(accepted, new Scope(this::accepted, some::contains), query);
            return reader.read(
                    accepted, exchanged.prepared(), exchanged.replies(), done -> true, announcer::announceSome);
        });
    }

    /** @param announce whether listeners are told, and alerts raised */
    List<Answer> ask(Query query, Audience audience, boolean announce) {
        boolean anyone = audience == Audience.ANYONE;
        if (anyone && !keyring.trust().standings().containsValue(Standing.ACCEPTED)) {
            release(accepted);
            return holding(
                    strangers,
                    () -> read(
                            strangers,
                            begin(strangers, Scope.all(inbox::strangers), query),
                            List.of(),
                            announce,
                            true));
        }
        Halfway half = holding(accepted, () -> {
            Exchanged first = begin(accepted, Scope.all(this::accepted), query);
            Set<Address> others = anyone ? inbox.strangers() : Set.of();
            return new Halfway(first, read(accepted, first, List.of(), announce, others.isEmpty()), others);
        });
        if (half.others().isEmpty()) {
            release(strangers);
            return half.answers();
        }
        return holding(
                strangers,
                () -> read(
                        strangers,
                        exchangeOrGiveUp(half.others(), query, half.first()),
                        half.answers(),
                        announce,
                        true));
    }

    /** Each kind has a lock of its own, so that a request which has come to the strangers holds up no other. */
    private static <T> T holding(Sharers sharers, Supplier<T> work) {
        sharers.lock.lock();
        try {
            return work.get();
        } finally {
            sharers.lock.unlock();
        }
    }

    /** Lets go of the maps of sharers who are not asked about. */
    private static void release(Sharers sharers) {
        if (sharers.lock.tryLock()) {
            try {
                sharers.fetch(Set.of());
            } finally {
                sharers.lock.unlock();
            }
        }
    }

    private Exchanged begin(Sharers sharers, Scope scope, Query query) {
        service.ensureReady();
        keyring.receiving().prune(service.clock().moment());
        if (inbox.isStale()) {
            inbox.list();
        }
        return exchange(sharers, scope, query, Replies.NONE);
    }

    private Set<Address> accepted() {
        Map<Address, Standing> standings = keyring.trust().standings();
        return Stream.concat(
                        keyring.sharing().shares(service.clock().moment()).stream()
                                .map(Share::buddy),
                        inbox.senders().stream().filter(sender -> standings.get(sender) == Standing.ACCEPTED))
                .collect(Collectors.toSet());
    }

    private Exchanged exchange(Sharers sharers, Scope scope, Query query, Replies before) {
        Prepared prepared = prepare(sharers, scope, query, before);
        if (prepared.hindered() && service.offeringChanged()) {
            prepared = prepare(sharers, scope, query, before);
        }
        Replies replies;
        try {
            replies = before.exchange(service, prepared);
        } catch (VicinoException e) {
            if (e.kind() != VicinoException.Kind.REFUSED || !service.offeringChanged()) {
                throw e;
            }
            prepared = prepare(sharers, scope, query, before);
            replies = before.exchange(service, prepared);
        }
        boolean newEnvelopes =
                before.inbox().isEmpty() && !inbox.matches(replies.inbox().orElseThrow());
        if (newEnvelopes) {
            service.refresh();
            inbox.list();
        }
        if (newEnvelopes
                || !prepared.question().interval().equals(service.clock().interval())) {
            prepared = prepare(sharers, scope, query, replies);
            replies = replies.exchange(service, prepared);
        }
        return new Exchanged(prepared, replies);
    }

    /** A failure on the strangers' account does not cost the answers that are there already. */
    private Exchanged exchangeOrGiveUp(Set<Address> others, Query query, Exchanged first) {
        try {
            return exchange(strangers, Scope.all(() -> others), query, first.replies());
        } catch (VicinoException e) {
            Map<Address, Outcome<Terms>> failed = new TreeMap<>();
            others.forEach(other -> failed.put(other, Outcome.unknown(Doubt.Reason.NO_UPDATE, e.getMessage())));
            return new Exchanged(
                    new Prepared(first.prepared().question(), failed, Map.of(), Map.of(), Optional.empty(), false),
                    Replies.NONE);
        }
    }

    private Prepared prepare(Sharers sharers, Scope scope, Query query, Replies before) {
        Map<Address, Outcome<Terms>> buddies = sharers.fetch(scope.members().get());
        buddies.keySet().removeIf(scope.asked().negate());
        Optional<Position> position = whereabouts.fix().filter(query::tolerates).map(Fix::position);
        Question question = new Question(service.clock().now(), service.clock().interval(), position, query);
        return preparer.prepare(sharers, buddies, question, before);
    }

    /** Returns these sharers' answers together with the earlier ones. */
    private List<Answer> read(
            Sharers sharers, Exchanged exchanged, List<Answer> earlier, boolean announce, boolean last) {
        return reader.read(
                sharers, exchanged.prepared(), exchanged.replies(), done -> together(earlier, done), done -> {
                    if (announce) {
                        announcer.announce(done, last ? Optional.of(together(earlier, done)) : Optional.empty());
                    } else {
                        announcer.remember();
                    }
                });
    }

    private static List<Answer> together(List<Answer> earlier, List<Alerts.Reading> readings) {
        return Stream.concat(earlier.stream(), readings.stream().map(Alerts.Reading::answer))
                .sorted(Comparator.comparing(Answer::buddy))
                .toList();
    }
}
