package org.vicino.load;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vicino.api.Interval;
import org.vicino.api.Mode;

/** A node that is filled with a city and with a few users of other kinds, and the probes that measure it. */
final class MeasuredNode implements AutoCloseable {
    private static final int QUICK_PER_ROUND = 500;

    private final Node node;
    private final int rounds;
    private final List<Connection> connections = new ArrayList<>();
    private final List<Connections> crowds = new ArrayList<>();
    private final long databaseBytes;

    /** @param rounds how many rounds each probe must have users for, since a user can update only once */
    MeasuredNode(Node node, int users, int buddies, int rounds) throws SQLException, IOException {
        this.node = node;
        this.rounds = rounds;
        Interval interval = node.useIntervals(CityScenario.INTERVAL);
        node.setTime(interval.start());
        int many = ScalingScenario.FACTOR * buddies;
        int few = many + 200;
        List<Population> populations = List.of(
                new Population("seek." + Node.DOMAIN, users, buddies, Mode.SEEK),
                new Population("hash." + Node.DOMAIN, few, buddies, Mode.HASH),
                new Population("keen." + Node.DOMAIN, few, many, Mode.SEEK),
                new Population("wary." + Node.DOMAIN, few, many, Mode.HASH));
        try (Seeder seeder = new Seeder(node)) {
            seeder.fill(populations, false);
            for (Population population : populations) {
                Connection connection = node.component(population.domain());
                connections.add(connection);
                Connections crowd =
                        new Connections(population, Connections.over(population, user -> connection), () -> interval);
                seeder.addUpdates(
                        crowd,
                        IntStream.range(0, population.size()),
                        interval.previous().start());
                crowds.add(crowd);
            }
            seeder.settle();
            databaseBytes = seeder.bytes();
        }
    }

    /** The probes of the three kinds of exchange, for users with the usual buddies or with ten times as many. */
    Map<String, Probe> probes(boolean manyBuddies) {
        Connections seek = crowds.get(manyBuddies ? 2 : 0);
        Connections hash = crowds.get(manyBuddies ? 3 : 1);
        int share = manyBuddies ? ScalingScenario.FACTOR : 1;
        Candidates candidates = new Candidates(Candidates.USUAL);
        return Map.of(
                "Update", probe(seek, QUICK_PER_ROUND / share, seek::update),
                "Seek", probe(seek, QUICK_PER_ROUND / share, seek::latest),
                "Hash", probe(hash, ScalingScenario.FACTOR / share, user -> hash.hash(user, candidates)));
    }

    Probe manyCandidates() {
        Candidates candidates = new Candidates(ScalingScenario.FACTOR * Candidates.USUAL);
        return probe(crowds.get(1), 1, user -> crowds.get(1).hash(user, candidates));
    }

    long databaseBytes() {
        return databaseBytes;
    }

    @Override
    public void close() {
        connections.forEach(Connection::close);
    }

    private Probe probe(Connections crowd, int perRound, IntFunction<CompletableFuture<?>> exchange) {
        int size = crowd.population().size();
        return new Probe(node, size, Math.max(1, Math.min(perRound, size / rounds)), exchange);
    }
}
