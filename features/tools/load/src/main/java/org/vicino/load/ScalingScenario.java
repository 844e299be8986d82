package org.vicino.load;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.vicino.sandbox.ProgressBar;

/**
 * Time and memory at ten times the usual buddies, candidates and users, each as a ratio to the usual. The larger city
 * is on a second node. The probes take turns, so that a drift in the machine's speed reaches all alike.
 *
 * @param rounds how often each probe is measured, after half as many rounds to warm up
 */
record ScalingScenario(int users, int buddies, int rounds) implements Scenario {
    static final int FACTOR = 10;

    /** A tenfold cost, and a tenth for the noise of the measurement. Quadratic growth would give 100. */
    private static final double LINEAR = 11;

    /** Ten times the users make ten times the exchanges, so each may cost no more, but for that noise. */
    private static final double CONSTANT = LINEAR / FACTOR;

    @Override
    public Duration limit() {
        return Duration.ofMinutes(5).plusMillis((long) users * buddies / 2).plusMillis(400L * rounds * buddies);
    }

    @Override
    public long diskBytes() {
        return 360L * (FACTOR + 1) * users * buddies;
    }

    @Override
    public void run(Node node, Figures figures, PrintWriter err)
            throws InterruptedException, IOException, SQLException {
        err.println("vicino: Filling two databases with " + (FACTOR + 1L) * users * buddies + " grants.");
        int allRounds = rounds / 2 + rounds;
        try (Node second = Node.start(limit());
                MeasuredNode small = new MeasuredNode(node, users, buddies, allRounds);
                MeasuredNode large = new MeasuredNode(second, FACTOR * users, buddies, allRounds)) {
            Map<String, Probe> usual = small.probes(false);
            Map<String, Probe> manyBuddies = small.probes(true);
            Map<String, Probe> manyUsers = large.probes(false);
            Probe manyCandidates = small.manyCandidates();
            List<Probe> all = new ArrayList<>();
            List<String> kinds = List.of("Update", "Seek", "Hash");
            kinds.forEach(kind -> all.addAll(List.of(of(manyUsers, kind), of(usual, kind), of(manyBuddies, kind))));
            all.add(manyCandidates);
            takeTurns(all, new ProgressBar(err, "rounds", allRounds));

            figures.add("scalingUsers", users);
            for (String kind : kinds) {
                figures.add("usual" + kind + "Ms", of(usual, kind).millis());
                figures.add("usual" + kind + "Kb", of(usual, kind).kilobytes());
                compare(figures, "buddies" + kind, of(manyBuddies, kind), of(usual, kind), LINEAR);
                compare(figures, "users" + kind, of(manyUsers, kind), of(usual, kind), CONSTANT);
            }
            compare(figures, "candidatesHash", manyCandidates, of(usual, "Hash"), LINEAR);
            figures.atMost(
                    "usersLiveHeapRatio",
                    (double) second.server().liveBytes() / node.server().liveBytes(),
                    LINEAR);
            figures.atMost("usersDatabaseRatio", (double) large.databaseBytes() / small.databaseBytes(), LINEAR);
            Tally[] tallies = all.stream().map(Probe::tally).toArray(Tally[]::new);
            figures.errors(
                    "scalingErrors",
                    Stream.of(tallies).mapToLong(Tally::unanswered).sum(),
                    tallies);
        }
    }

    private static Probe of(Map<String, Probe> probes, String kind) {
        return Objects.requireNonNull(probes.get(kind));
    }

    private static void compare(Figures figures, String key, Probe large, Probe usual, double most) {
        figures.atMost(key + "TimeRatio", large.timeOver(usual), most);
        figures.atMost(key + "MemoryRatio", large.kilobytes() / usual.kilobytes(), most);
    }

    private void takeTurns(List<Probe> probes, ProgressBar progress) throws InterruptedException {
        for (int round = -rounds / 2; round < rounds; round++) {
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
