package org.vicino.client.core.asking;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import org.vicino.client.core.answers.Announcer;
import org.vicino.client.core.answers.Reader;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.modes.Prepared;
import org.vicino.client.core.modes.Question;
import org.vicino.client.core.modes.Resources;
import org.vicino.client.core.modes.Round;
import org.vicino.client.core.place.Whereabouts;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Budget;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.Workers;

/**
 * Runs proximity requests: prepare, exchange, read. Those who are accepted go through all three before anything of a
 * stranger's is touched. Whether a stage is repeated never depends on anyone's place.
 */
public final class Asker {
    private final ServiceClient client;
    private final ServerClock clock;
    private final Keyring keyring;
    private final Inbox inbox;
    private final Whereabouts whereabouts;
    private final Sharers accepted;
    private final Sharers strangers;

    private final Reader reader;

    /** A request, and what the server has replied to it so far. */
    private record Progress(Question question, Prepared prepared, Replies replies) {}

    /** The sharers whose keys and maps are held, and those of them whom a request is about. */
    private record Scope(Supplier<Set<Address>> members, Predicate<Address> asked) {
        static Scope all(Supplier<Set<Address>> members) {
            return new Scope(members, member -> true);
        }
    }

    /** A request that is done with those who are accepted, and has yet to come to the others. */
    private record AcceptedDone(Progress first, List<Answer> answers, Set<Address> others) {}

    public Asker(
            Service service,
            Keyring keyring,
            Inbox inbox,
            Providers providers,
            Options options,
            Workers workers,
            Whereabouts whereabouts,
            Announcer announcer) {
        this.client = service.client();
        this.clock = service.clock();
        this.keyring = keyring;
        this.inbox = inbox;
        this.whereabouts = whereabouts;

        this.accepted = new Sharers(
                service,
                keyring.receiving(),
                inbox,
                new Resources(providers, workers, Budget.accepted(), options.commutative()));
        this.strangers = new Sharers(
                service,
                keyring.receiving(),
                inbox,
                new Resources(providers, workers, Budget.STRANGERS, options.commutative()));

        this.reader = new Reader(providers, announcer);
    }

    /** A buddy's map that is in use. */
    public Optional<Bytes> map(Bytes hash) {
        return accepted.map(hash).or(() -> strangers.map(hash));
    }

    /** Lists the grants, and opens the new envelopes of those who are accepted. */
    public void list() {
        underLock(accepted, () -> {
            inbox.list();
            inbox.collect(accepted(), accepted.resources.budget().envelopes());
            return true;
        });
    }

    /** Asks about some of those who are accepted, and about nobody else. */
    public void askAbout(Set<Address> some, Query query) {
        underLock(accepted, () -> {
            Progress request = begin(accepted, new Scope(this::accepted, some::contains), query);
            return read(accepted, request, List.of(), Reader.Telling.SOME_ANSWERS);
        });
    }

    /** Asks about an audience. With {@code announce}, listeners are told and alerts raised. */
    public List<Answer> ask(Query query, Audience audience, boolean announce) {
        boolean anyone = audience == Audience.ANYONE;
        Reader.Telling atTheEnd = announce ? Reader.Telling.ALL_ANSWERS : Reader.Telling.NOTHING;
        if (anyone && !keyring.trust().standings().containsValue(Standing.ACCEPTED)) {
            dropMaps(accepted);
            return underLock(
                    strangers,
                    () -> read(strangers, begin(strangers, Scope.all(inbox::strangers), query), List.of(), atTheEnd));
        }
        AcceptedDone done = underLock(accepted, () -> {
            Progress first = begin(accepted, Scope.all(this::accepted), query);
            Set<Address> others = anyone ? inbox.strangers() : Set.of();
            Reader.Telling telling = announce && !others.isEmpty() ? Reader.Telling.ALERTS : atTheEnd;
            return new AcceptedDone(first, read(accepted, first, List.of(), telling), others);
        });
        if (done.others().isEmpty()) {
            dropMaps(strangers);
            return done.answers();
        }
        return underLock(
                strangers,
                () -> read(strangers, exchangeOrGiveUp(done.others(), query, done.first()), done.answers(), atTheEnd));
    }

    /** Each kind has a lock of its own, so that a request which has come to the strangers holds up no other. */
    private static <T> T underLock(Sharers sharers, Supplier<T> work) {
        sharers.lock.lock();
        try {
            return work.get();
        } finally {
            sharers.lock.unlock();
        }
    }

    /** Lets go of the maps of sharers who are not asked about. */
    private static void dropMaps(Sharers sharers) {
        if (sharers.lock.tryLock()) {
            try {
                sharers.fetch(Set.of());
            } finally {
                sharers.lock.unlock();
            }
        }
    }

    private Progress begin(Sharers sharers, Scope scope, Query query) {
        client.ensureReady();
        keyring.receiving().prune(clock.moment());
        if (inbox.isStale()) {
            inbox.list();
        }
        return exchange(sharers, scope, query, Replies.NONE);
    }

    private Set<Address> accepted() {
        Map<Address, Standing> standings = keyring.trust().standings();
        return Stream.concat(
                        keyring.sharing().shares(clock.moment()).stream().map(Share::buddy),
                        inbox.senders().stream().filter(sender -> standings.get(sender) == Standing.ACCEPTED))
                .collect(Collectors.toSet());
    }

    private Progress exchange(Sharers sharers, Scope scope, Query query, Replies before) {
        Progress request = prepare(sharers, scope, query, before);
        if (request.prepared().limitedByServer() && client.offeringChanged()) {
            request = prepare(sharers, scope, query, before);
        }
        try {
            request = send(request);
        } catch (VicinoException e) {
            if (e.kind() != VicinoException.Kind.REFUSED || !client.offeringChanged()) {
                throw e;
            }
            request = send(prepare(sharers, scope, query, before));
        }
        boolean newEnvelopes = before.inbox().isEmpty()
                && !inbox.matches(request.replies().inbox().orElseThrow());
        if (newEnvelopes) {
            client.refresh();
            inbox.list();
        }
        return newEnvelopes || !request.question().interval().equals(clock.interval())
                ? send(prepare(sharers, scope, query, request.replies()))
                : request;
    }

    /** A failure on the strangers' account does not cost the answers that are there already. */
    private Progress exchangeOrGiveUp(Set<Address> others, Query query, Progress first) {
        try {
            return exchange(strangers, Scope.all(() -> others), query, first.replies());
        } catch (VicinoException e) {
            return new Progress(first.question(), allUnknown(others, Doubt.Reason.NO_UPDATE, e), Replies.NONE);
        }
    }

    private Progress prepare(Sharers sharers, Scope scope, Query query, Replies before) {
        Map<Address, Outcome<Terms>> buddies = sharers.fetch(scope.members().get());
        buddies.keySet().removeIf(scope.asked().negate());
        Optional<Position> position = whereabouts.fix().filter(query::tolerates).map(Fix::position);
        Question question = new Question(clock.now(), clock.interval(), position, query);
        Prepared prepared = round(sharers, question).prepare(sharers.toPrepare(buddies, question.interval(), before));
        return new Progress(question, prepared, before);
    }

    private Progress send(Progress request) {
        Replies replies = request.replies().exchange(client, request.question().interval(), request.prepared());
        return new Progress(request.question(), request.prepared(), replies);
    }

    /** Returns these sharers' answers together with the earlier ones. */
    private List<Answer> read(Sharers sharers, Progress request, List<Answer> earlier, Reader.Telling telling) {
        Prepared prepared = clock.fault()
                .map(fault -> allUnknown(request.prepared().enquiries().keySet(), Doubt.Reason.CLOCK, fault))
                .orElse(request.prepared());
        return reader.read(
                round(sharers, request.question()),
                sharers.toRead(prepared, request.replies(), request.question().interval()),
                earlier,
                telling);
    }

    private Round round(Sharers sharers, Question question) {
        return new Round(question, sharers.resources, client.offering());
    }

    private static Prepared allUnknown(Set<Address> sharers, Doubt.Reason reason, VicinoException why) {
        return Prepared.of(sharers.stream()
                .collect(Collectors.toMap(sharer -> sharer, any -> Outcome.unknown(reason, why.getMessage()))));
    }
}
