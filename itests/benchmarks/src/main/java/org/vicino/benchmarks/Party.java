package org.vicino.benchmarks;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.benchmarks.Cast.Person;
import org.vicino.lab.Timeline;

/** The cast as real sessions on a virtual clock, at the paper's defaults. */
final class Party implements AutoCloseable {
    static final Instant START = Instant.parse("2026-05-02T18:00:00Z");
    static final Duration INTERVAL = Duration.ofMinutes(4);
    static final Duration REQUEST_PERIOD = Duration.ofMinutes(10);
    static final String GRANULARITY = "grid:200";

    final List<Session> askers;

    private final List<Session> buddies;
    private final Consumer<Instant> setTime;
    private final Map<Session, Position> places = new ConcurrentHashMap<>();
    private final Queue<String> problems = new ConcurrentLinkedQueue<>();
    private Instant now = START;

    /** Signs a person in. */
    interface Door {
        Session join(Person person, Options options);
    }

    Party(List<Person> asking, Options options, Door door, Consumer<Instant> setTime) {
        this.setTime = setTime;
        askers = join(asking, options.withRequestPeriod(REQUEST_PERIOD), door);
        buddies = join(Cast.BUDDIES, options.withRequestPeriod(Interval.LONGEST), door);
    }

    /** Has askers and buddies share with each other, and runs until all have keys and updates under these terms. */
    void share(Terms terms) {
        askers.forEach(asker -> asker.share(Offer.to(addresses(buddies), terms)));
        buddies.parallelStream().forEach(buddy -> buddy.share(Offer.to(addresses(askers), terms)));
        run(INTERVAL.multipliedBy(2));
        askers.forEach(asker -> Cast.check(asker.ask()));
    }

    void run(Duration time) {
        now = now.plus(time);
        Timeline.run(
                places.keySet(),
                setTime,
                now,
                (session, due) -> session.moveTo(Objects.requireNonNull(places.get(session))));
        if (!problems.isEmpty()) {
            throw Cast.wrong(problems.element());
        }
    }

    /** The buddies' updates stay at the server, and their idle threads go. */
    void dismissBuddies() {
        buddies.parallelStream().forEach(Session::close);
    }

    @Override
    public void close() {
        places.keySet().parallelStream().forEach(Session::close);
    }

    private List<Session> join(List<Person> people, Options options, Door door) {
        return people.parallelStream()
                .map(person -> {
                    Session session = door.join(person, options);
                    session.onProblem(problem -> problems.add(person.name() + ": " + problem.getMessage()));
                    places.put(session, person.place());
                    return session;
                })
                .toList();
    }

    private static List<Address> addresses(List<Session> sessions) {
        return sessions.stream().map(Session::user).toList();
    }
}
