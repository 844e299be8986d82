package org.vicino.load;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.lab.ProgressBar;

/**
 * Time and memory at ten times the usual buddies, candidates and users, each as a ratio to the usual. The probes take
 * turns, so that a drift in the machine's speed reaches all alike.
 *
 * @param rounds how often each probe is measured, after a third as many rounds to warm up
 */
record ScalingScenario(int users, int buddies, int rounds) implements Scenario {
    static final int FACTOR = 10;

    /** A tenfold cost, and a tenth for the noise of the measurement. Quadratic growth would give 100. */
    private static final double LINEAR = 11;

    /** With ten times the users there are ten times the exchanges, so each may take no longer, but for that noise. */
    private static final double CONSTANT = LINEAR / FACTOR;

    @Override
    public Duration limit() {
        return Duration.ofMinutes(5).plusMillis((long) users * buddies / 2).plusMillis(400L * rounds * buddies);
    }

    @Override
    public void run(Node node, Figures figures, PrintWriter err)
            throws InterruptedException, IOException, SQLException {
        Interval interval = node.useIntervals(CityScenario.INTERVAL);
        node.setTime(interval.start());
        Stage usual = measure(node, interval, users, true, err);
        Stage large = measure(node, interval, FACTOR * users, false, err);
        figures.add("scalingUsers", users);
        for (String kind : List.of("Update", "Seek", "Hash")) {
            figures.add("usual" + kind + "Ms", usual.probe(kind).millis());
            figures.add("usual" + kind + "Kb", usual.probe(kind).kilobytes());
            compare(figures, "buddies" + kind, usual.probe(kind + " buddies"), usual.probe(kind), LINEAR);
            compare(figures, "users" + kind, large.probe(kind), usual.probe(kind), CONSTANT);
        }
        compare(figures, "candidatesHash", usual.probe("Hash candidates"), usual.probe("Hash"), LINEAR);
        figures.atMost("usersLiveHeapRatio", (double) large.heap() / usual.heap(), LINEAR);
        figures.atMost("usersDatabaseRatio", (double) large.database() / usual.database(), LINEAR);
        Tally[] tallies = Stream.of(usual, large)
                .flatMap(stage -> stage.probes().values().stream())
                .map(Probe::tally)
                .toArray(Tally[]::new);
        figures.errors(
                "scalingErrors", Stream.of(tallies).mapToLong(Tally::unanswered).sum(), tallies);
    }

    private record Stage(Map<String, Probe> probes, long heap, long database) {
        Probe probe(String name) {
            return Objects.requireNonNull(probes.get(name));
        }
    }

    private static void compare(Figures figures, String key, Probe large, Probe usual, double most) {
        figures.atMost(key + "TimeRatio", large.millis() / usual.millis(), most);
        figures.atMost(key + "MemoryRatio", large.kilobytes() / usual.kilobytes(), most);
    }

    private Stage measure(Node node, Interval interval, int size, boolean all, PrintWriter err)
            throws InterruptedException, IOException, SQLException {
        int few = FACTOR * buddies + 500;
        List<Population> populations = List.of(
                new Population("seek" + size + "." + Node.DOMAIN, size, buddies, Mode.SEEK),
                new Population("hash" + size + "." + Node.DOMAIN, few, buddies, Mode.HASH),
                new Population("seekx" + size + "." + Node.DOMAIN, few, FACTOR * buddies, Mode.SEEK),
                new Population("hashx" + size + "." + Node.DOMAIN, few, FACTOR * buddies, Mode.HASH));
        List<Connection> connections = new ArrayList<>();
        try (Seeder seeder = new Seeder(node)) {
            err.println("vicino: Filling the database with " + (long) size * buddies + " grants.");
            seeder.fill(populations, false);
            List<Crowd> crowds = new ArrayList<>();
            for (Population population : populations) {
                Connection connection = node.component(population.domain());
                connections.add(connection);
                Crowd crowd = new Crowd(population, Crowd.over(population, user -> connection), () -> interval);
                seeder.addUpdates(
                        crowd,
                        IntStream.range(0, population.size()),
                        interval.previous().start());
                crowds.add(crowd);
            }
            seeder.settle();
            Map<String, Probe> probes = probes(node, crowds, all);
            takeTurns(probes.values(), new ProgressBar(err, "rounds", rounds / 3 + rounds));
            return new Stage(probes, node.server().liveBytes(), seeder.bytes());
        } finally {
            connections.forEach(Connection::close);
        }
    }

    private Map<String, Probe> probes(Node node, List<Crowd> crowds, boolean all) {
        Crowd seek = crowds.get(0);
        Crowd hash = crowds.get(1);
        Crowd manySeek = crowds.get(2);
        Crowd manyHash = crowds.get(3);
        Candidates usual = new Candidates(Candidates.USUAL);
        Candidates many = new Candidates(FACTOR * Candidates.USUAL);
        Map<String, Probe> probes = new LinkedHashMap<>();
        probes.put("Update", probe(node, seek, 500, seek::update));
        probes.put("Seek", probe(node, seek, 500, seek::seek));
        probes.put("Hash", probe(node, hash, FACTOR, user -> hash.hash(user, usual)));
        if (all) {
            probes.put("Hash buddies", probe(node, manyHash, 1, user -> manyHash.hash(user, usual)));
            probes.put("Hash candidates", probe(node, hash, 1, user -> hash.hash(user, many)));
            probes.put("Update buddies", probe(node, manySeek, 50, manySeek::update));
            probes.put("Seek buddies", probe(node, manySeek, 50, manySeek::seek));
        }
        return probes;
    }

    /** No user's turn comes twice, since a second update in one interval is refused. */
    private Probe probe(
            Node node, Crowd crowd, int perRound, java.util.function.IntFunction<CompletableFuture<?>> exchange) {
        int size = crowd.population().size();
        return new Probe(node, size, Math.max(1, Math.min(perRound, size / (rounds / 3 + rounds))), exchange);
    }

    private void takeTurns(Collection<Probe> probes, ProgressBar progress) throws InterruptedException {
        for (int round = -rounds / 3; round < rounds; round++) {
            for (Probe probe : probes) {
                if (round == 0) {
                    probe.forget();
                }
                probe.round();
            }
            progress.step();
        }
    }
}
