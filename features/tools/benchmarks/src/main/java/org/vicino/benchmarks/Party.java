package org.vicino.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.benchmarks.Cast.Person;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.Sandbox;

/** The cast as real sessions on a virtual clock, at the paper's defaults. */
final class Party {
    static final Duration REQUEST_PERIOD = Duration.ofMinutes(10);
    static final String GRANULARITY = "grid:200";

    final List<Session> askers;

    private final List<Session> buddies;
    private final Crowd crowd;
    private final AtomicReference<List<Answer>> lastAnswers = new AtomicReference<>(List.of());

    /** @param keys the folder of the cast's keys */
    Party(Sandbox sandbox, Path keys, List<Person> asking, UnaryOperator<Options> ofAskers) {
        crowd = new Crowd(sandbox);
        askers = join(sandbox, keys, asking, ofAskers.apply(sandbox.options().withRequestPeriod(REQUEST_PERIOD)));
        buddies = join(sandbox, keys, Cast.BUDDIES, sandbox.options().withRequestPeriod(Interval.LONGEST));
        askers.get(0).onAnswers(lastAnswers::set);
    }

    /** Has askers and buddies share with each other, and runs until all have keys and updates under these terms. */
    void share(Terms terms) {
        askers.forEach(asker -> asker.share(Offer.to(addresses(buddies), terms)));
        buddies.parallelStream().forEach(buddy -> buddy.share(Offer.to(addresses(askers), terms)));
        run(Crowd.INTERVAL.multipliedBy(2));
        askers.forEach(asker -> Cast.check(asker.ask()));
    }

    void run(Duration time) {
        crowd.pass(time);
        if (!crowd.problems.isEmpty()) {
            throw Cast.wrong(crowd.problems.get(0).getMessage());
        }
    }

    /** Plays one interval, and counts the CPU time of the first asker's update and request alone. */
    long cpuOfAskersInterval() {
        Session asker = askers.get(0);
        long nanos = 0;
        for (int step = 0; step < 2; step++) {
            crowd.passUntil(asker.nextDue());
            asker.moveTo(Cast.ASKERS.get(0).place());
            CpuTime cpu = new CpuTime();
            asker.runDue();
            nanos += cpu.nanosSinceStart();
        }
        run(Duration.ZERO);
        Cast.check(lastAnswers.getAndSet(List.of()));
        return nanos;
    }

    /** The buddies' updates stay at the server, and their idle threads go. */
    void dismissBuddies() {
        buddies.parallelStream().forEach(crowd::remove);
    }

    private List<Session> join(Sandbox sandbox, Path keys, List<Person> people, Options options) {
        return people.parallelStream()
                .map(person -> {
                    Sandbox.copyKeys(keys.resolve(person.name()), sandbox.home(person.name()));
                    return crowd.add(sandbox.join(person.name(), options), person.place());
                })
                .toList();
    }

    private static List<Address> addresses(List<Session> sessions) {
        return sessions.stream().map(Session::user).toList();
    }
}
