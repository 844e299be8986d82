package org.vicino.load;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The processor time that Openfire, PostgreSQL and the load generator have used since this was made. */
final class CpuMeter {
    private final Account openfire;
    private final Account database;
    private final Account generator = new Account(() -> Stream.of(ProcessHandle.current()));

    CpuMeter(Node node) {
        openfire = new Account(() -> ProcessHandle.of(node.server().pid()).stream());
        database = new Account(node::databaseProcesses);
    }

    /** A process that has ended counts as it was last seen, so a long run must call this often. */
    void sample() {
        List.of(openfire, database, generator).forEach(Account::sample);
    }

    double openfireSeconds() {
        return openfire.seconds();
    }

    double databaseSeconds() {
        return database.seconds();
    }

    double generatorSeconds() {
        return generator.seconds();
    }

    private static final class Account {
        private final Supplier<Stream<ProcessHandle>> processes;
        private final Map<Long, Duration> used = new HashMap<>();
        private final Duration before;

        Account(Supplier<Stream<ProcessHandle>> processes) {
            this.processes = processes;
            sample();
            before = total();
        }

        void sample() {
            processes
                    .get()
                    .forEach(process ->
                            process.info().totalCpuDuration().ifPresent(time -> used.put(process.pid(), time)));
        }

        double seconds() {
            return total().minus(before).toNanos() / 1e9;
        }

        private Duration total() {
            return used.values().stream().reduce(Duration.ZERO, Duration::plus);
        }
    }
}
