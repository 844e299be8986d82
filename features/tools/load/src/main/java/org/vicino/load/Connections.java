package org.vicino.load;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Acts for the users of a population as their clients would, and fails each exchange whose reply is wrong. */
final class Connections {
    /** The way to the service provider. */
    interface Line {
        <R extends Reply> CompletableFuture<R> call(int user, Request<R> request);
    }

    private final Population population;
    private final Line line;
    private final Supplier<Interval> current;

    /** For each user, the start of the latest interval with an update that is known to be stored. */
    private final AtomicLongArray stored;

    Connections(Population population, Line line, Supplier<Interval> current) {
        this.population = population;
        this.line = line;
        this.current = current;
        this.stored = new AtomicLongArray(population.size());
    }

    static Line over(Population population, IntFunction<Connection> connections) {
        return new Line() {
            @Override
            public <R extends Reply> CompletableFuture<R> call(int user, Request<R> request) {
                return connections.apply(user).call(population.jid(user), request);
            }
        };
    }

    Population population() {
        return population;
    }

    void noteStored(int user, Instant interval) {
        stored.accumulateAndGet(user, interval.getEpochSecond(), Math::max);
    }

    CompletableFuture<Void> update(int user) {
        Instant interval = current.get().start();
        Request<Reply.Stored> update = population.mode() == Mode.REACH
                ? Probes.update(population, user, interval)
                : population.update(user, interval);
        return line.call(user, update).thenAccept(reply -> {
            check(reply.grants() == population.buddies(), "An update's reply miscounts the grants.");
            noteStored(user, interval);
        });
    }

    /** A request in Seek or in Reach mode, which both get each buddy's latest update. */
    CompletableFuture<Void> latest(int user) {
        int[] sharers = population.sharers(user);
        long[] known = Arrays.stream(sharers).mapToLong(stored::get).toArray();
        Queue<Request.Probe> probes = new ArrayDeque<>();
        if (population.mode() == Mode.REACH) {
            Arrays.stream(sharers).mapToObj(population::address).map(Probes::of).forEach(probes::add);
        }
        return ask(user, List.of(), probes).thenAccept(entries -> {
            long oldestLive = current.get().previous().start().getEpochSecond();
            int found = 0;
            for (int i = 0; i < sharers.length; i++) {
                Reply.Entry entry = entries.get(population.jid(sharers[i]));
                if (entry instanceof Reply.Probed probed) {
                    check(Probes.isRight(probed, sharers[i]), "A probe has the wrong outcome.");
                    entry = new Reply.Sealed(probed.buddy(), probed.interval(), probed.sealed());
                }
                if (entry instanceof Reply.Sealed sealed) {
                    check(sealed.interval().getEpochSecond() >= known[i], "A reply has an outdated update.");
                    check(
                            sealed.sealed().equals(population.sealed(sharers[i], sealed.interval())),
                            "A reply has an update that its buddy did not send.");
                    found++;
                } else {
                    check(known[i] < oldestLive, "A reply lacks a buddy's update.");
                }
            }
            check(found == entries.size(), "A reply has an update of someone who does not share.");
        });
    }

    /** Unblinds one test in each request, since that costs the load generator a multiplication. */
    CompletableFuture<Void> hash(int user, Candidates candidates) {
        int[] sharers = population.sharers(user);
        Instant interval = current.get().previous().start();
        List<Address> buddies =
                Arrays.stream(sharers).mapToObj(population::address).toList();
        List<Request.Hash> parts = new ArrayList<>();
        for (int from = 0; from < sharers.length; from += candidates.testsPerStanza()) {
            parts.add(candidates.tests(
                    interval, buddies.subList(from, Math.min(sharers.length, from + candidates.testsPerStanza()))));
        }
        return ask(user, parts, new ArrayDeque<>()).thenAccept(entries -> {
            check(entries.size() == sharers.length, "A reply does not have one test for each buddy.");
            for (int sharer : sharers) {
                if (!(entries.get(population.jid(sharer)) instanceof Reply.Tested tested)) {
                    throw new IllegalStateException("A test was refused or left out.");
                }
                check(tested.sealed().equals(population.sealed(sharer, interval)), "A test has the wrong update.");
                check(tested.digests().length() == candidates.size() * Wire.DIGEST_LENGTH, "A test lacks digests.");
                if (sharer == sharers[user % sharers.length]) {
                    check(candidates.saysNear(tested) == Population.isNear(sharer), "A test has the wrong outcome.");
                }
            }
        });
    }

    private CompletableFuture<Map<String, Reply.Entry>> ask(
            int user, List<Request.Hash> parts, Queue<Request.Probe> probes) {
        return ask(
                user,
                Optional.of(new Request.Seek(Optional.empty())),
                Optional.empty(),
                new ArrayDeque<>(parts),
                probes,
                new HashMap<>());
    }

    /** One stanza after another, until the pages and the tests are through. */
    private CompletableFuture<Map<String, Reply.Entry>> ask(
            int user,
            Optional<Request.Seek> page,
            Optional<Bytes> inbox,
            Queue<Request.Hash> parts,
            Queue<Request.Probe> probes,
            Map<String, Reply.Entry> entries) {
        List<Request.Probe> batch = Stream.generate(probes::remove)
                .limit(Math.min(probes.size(), Wire.MAX_PROBES))
                .toList();
        return line.call(user, new Request.Ask(page, Optional.ofNullable(parts.poll()), inbox, batch))
                .thenCompose(reply -> {
                    reply.entries().forEach(entry -> entries.put(entry.buddy().text(), entry));
                    Optional<Request.Seek> next = reply.next().map(after -> new Request.Seek(Optional.of(after)));
                    return next.isEmpty() && parts.isEmpty() && probes.isEmpty()
                            ? CompletableFuture.completedFuture(entries)
                            : ask(user, next, Optional.of(reply.inbox()), parts, probes, entries);
                });
    }

    private static void check(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException(fault);
        }
    }
}
