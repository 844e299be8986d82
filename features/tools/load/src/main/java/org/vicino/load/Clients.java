package org.vicino.load;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.server.Registration;
import org.vicino.sandbox.ProgressBar;
import org.vicino.wire.Request;

/** Users in Hash mode, each with an account and a connection of their own, who leave their grants by the protocol. */
final class Clients implements AutoCloseable {
    private static final int IDENTITY_BYTES = 769;
    private static final int ENVELOPE_BYTES = 1041;
    private static final int ENVELOPES_PER_STANZA = 64;

    private final Node node;
    private final Population population;
    private final Map<Integer, Connection> connections = new ConcurrentHashMap<>();
    private final Connections crowd;
    private final Candidates candidates = new Candidates(Candidates.USUAL);
    private Interval interval;
    private int nextAsker;

    /** What one stretch of load came to. */
    record Outcome(Tally updates, Tally requests, double cores) {}

    Clients(Node node, Population population, Duration length) {
        this.node = node;
        this.population = population;
        this.interval = node.useIntervals(length);
        this.crowd = new Connections(
                population,
                Connections.over(population, this::connection),
                () -> Interval.containing(node.now(), length));
        node.setTime(interval.start());
    }

    /** Signs everyone in, and has each send a first update. */
    void connect(PrintWriter err) {
        ProgressBar progress = new ProgressBar(err, "clients", population.size());
        IntStream.range(0, population.size()).parallel().forEach(user -> {
            connections.put(user, node.client(population.name(user)));
            Random random = new Random(user);
            Registration keys = new Registration(Bytes.random(IDENTITY_BYTES, random), "load");
            connection(user)
                    .call(population.jid(user), new Request.Publish(keys, Optional.empty(), false))
                    .join();
            List<Request.Parcel> parcels = Arrays.stream(population.readers(user))
                    .mapToObj(reader -> new Request.Parcel(
                            population.address(reader),
                            Population.GROUP,
                            Population.GENERATION,
                            population.maxSet(),
                            Bytes.random(ENVELOPE_BYTES, random)))
                    .toList();
            for (int from = 0; from < parcels.size(); from += ENVELOPES_PER_STANZA) {
                List<Request.Parcel> some =
                        parcels.subList(from, Math.min(parcels.size(), from + ENVELOPES_PER_STANZA));
                connection(user)
                        .call(population.jid(user), new Request.Leave(some))
                        .join();
            }
            crowd.update(user).join();
            progress.step();
        });
    }

    /**
     * Sends Hash requests at random times, while everyone updates. The clock waits at the end of each interval for the
     * last replies, since a test that is still queued when its interval ends is answered without any work.
     */
    Outcome run(double requestsPerSecond, int intervals) throws InterruptedException {
        Tally updates = new Tally();
        Tally requests = new Tally();
        CpuMeter cpu = new CpuMeter(node);
        long started = System.nanoTime();
        Duration length = interval.length();
        int count = (int) Math.max(1, Math.round(requestsPerSecond * length.toSeconds()));
        for (int i = 0; i < intervals; i++) {
            interval = interval.next();
            Arrivals updating = new Arrivals(population.size(), length, 1);
            Arrivals asking = new Arrivals(count, length, nextAsker);
            Pacer pacer = new Pacer(node::setTime, interval.start(), Duration.ZERO);
            pacer.add(updating, crowd::update, updates);
            pacer.add(asking, anyone -> crowd.hash(nextAsker++ % population.size(), candidates), requests);
            pacer.run(length);
            updates.awaitAll();
            requests.awaitAll();
            cpu.sample();
        }
        return new Outcome(
                updates,
                requests,
                (cpu.openfireSeconds() + cpu.databaseSeconds()) * 1e9 / (System.nanoTime() - started));
    }

    @Override
    public void close() {
        connections.values().forEach(Connection::close);
    }

    private Connection connection(int user) {
        return Objects.requireNonNull(connections.get(user));
    }
}
