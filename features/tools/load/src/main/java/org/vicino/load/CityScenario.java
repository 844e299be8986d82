package org.vicino.load;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.cli.Converters;
import org.vicino.sandbox.ProgressBar;

/**
 * The paper's city in Seek or Reach mode: each user sends an update every 4 minutes and a request every 10.
 *
 * @param warmUp how long the cold node has the full load before latency counts; errors count from the start
 */
record CityScenario(Mode mode, int users, int buddies, Duration warmUp, Duration length) implements Scenario {
    static final Duration INTERVAL = Duration.ofMinutes(4);
    static final Duration REQUEST_PERIOD = Duration.ofMinutes(10);

    private static final double P99_MILLIS = 250;
    private static final Duration SECOND = Duration.ofSeconds(1);

    @Override
    public Duration limit() {
        return length.plus(warmUp).plusMinutes(5).plusMillis((long) users * buddies / 5);
    }

    @Override
    public long diskBytes() {
        return 700L * users * buddies;
    }

    @Override
    public void run(Node node, Figures figures, PrintWriter err)
            throws InterruptedException, IOException, SQLException {
        Population population = new Population("city." + Node.DOMAIN, users, buddies, mode);
        Interval first = node.useIntervals(INTERVAL);
        // However short the run, an interval ends within it, and the node deletes the oldest updates under load.
        Duration start = INTERVAL.minus(warmUp).minus(SECOND);
        node.setTime(first.start().plus(start));
        Arrivals updates = new Arrivals(users, INTERVAL, 1);
        try (Seeder seeder = new Seeder(node)) {
            err.println("vicino: Filling the database with " + (long) users * buddies + " grants.");
            seeder.fill(List.of(population), true);
            try (Connection connection = node.component(population.domain())) {
                Connections crowd = new Connections(
                        population,
                        Connections.over(population, user -> connection),
                        () -> Interval.containing(node.now(), INTERVAL));
                seeder.addUpdates(
                        crowd, IntStream.range(0, users), first.previous().start());
                seeder.addUpdates(
                        crowd,
                        LongStream.range(0, updates.countBefore(start.toNanos()))
                                .mapToInt(updates::user),
                        first.start());
                seeder.settle();
                hold(node, crowd, updates, () -> new Pacer(node::setTime, first.start(), start), figures, err);
            }
            figures.add("cityDatabaseMb", seeder.bytes() / 1e6);
        }
        figures.atMost("cityLiveHeapMb", node.server().liveBytes() / 1e6, Node.HEAP_MEGABYTES);
    }

    private void hold(
            Node node, Connections crowd, Arrivals updating, Supplier<Pacer> pacers, Figures figures, PrintWriter err)
            throws InterruptedException {
        Tally cold = new Tally();
        Tally updates = new Tally();
        Tally requests = new Tally();
        Arrivals asking = new Arrivals(users, REQUEST_PERIOD, 2);
        ProgressBar progress = new ProgressBar(err, "city", length.toSeconds());
        Pacer pacer = pacers.get();
        Pacer.Flow updateFlow = pacer.add(updating, crowd::update, cold);
        Pacer.Flow requestFlow = pacer.add(asking, crowd::latest, cold);
        pacer.run(warmUp);
        updateFlow.countIn(updates);
        requestFlow.countIn(requests);
        CpuMeter cpu = new CpuMeter(node);
        for (long second = 0; second < length.toSeconds(); second++) {
            pacer.run(SECOND);
            cpu.sample();
            progress.step();
        }
        for (Tally tally : List.of(cold, updates, requests)) {
            tally.awaitAll();
        }
        double seconds = (double) length.toSeconds();
        figures.fact("cityMode", Converters.word(mode));
        figures.add("cityUsers", users);
        figures.add("cityBuddies", buddies);
        figures.add("citySeconds", seconds);
        figures.errors(
                "cityErrors",
                cold.unanswered() + updates.unanswered() + requests.unanswered(),
                cold,
                updates,
                requests);
        report(figures, "cityUpdate", updates);
        report(figures, "cityRequest", requests);
        figures.add("cityWarmUpP99Ms", cold.millis(99));
        figures.add("cityOpenfireCores", cpu.openfireSeconds() / seconds);
        figures.add("cityDatabaseCores", cpu.databaseSeconds() / seconds);
        figures.add("cityGeneratorCores", cpu.generatorSeconds() / seconds);
    }

    private void report(Figures figures, String kind, Tally tally) {
        figures.add(kind + "sPerSecond", (double) tally.answered() / length.toSeconds());
        figures.add(kind + "MedianMs", tally.millis(50));
        figures.under(kind + "P99Ms", tally.millis(99), P99_MILLIS);
        figures.add(kind + "MaxMs", tally.millis(100));
    }
}
