package org.vicino.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.scratch.ReportsSkips;
import org.vicino.scratch.ScratchPostgres;
import org.vicino.scratch.ScratchServer;

/** Each scenario in the small, judged by its replies alone. */
@ExtendWith(ReportsSkips.class)
class LoadIT {
    private static final PrintWriter QUIET = new PrintWriter(Writer.nullWriter());
    private static Node node;

    private final Figures figures = new Figures();

    @BeforeAll
    static void start() throws Exception {
        ScratchServer.needs("postgresql", ScratchPostgres.isInstalled());
        node = Node.start(Duration.ofMinutes(5));
    }

    @AfterAll
    static void stop() {
        if (node != null) {
            node.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"SEEK, ofVicinoUpdate", "REACH, ofVicinoReachUpdate"})
    void aSmallCityGetsRightRepliesAcrossTheEndOfAnInterval(Mode mode, String table) throws Exception {
        new CityScenario(mode, 6000, 3, Duration.ZERO, Duration.ofSeconds(2)).run(node, figures, QUIET);

        assertThat(figures.faults()).isEmpty();
        assertThat(figures.get("cityErrors")).isZero();
        // These count the exchanges that were due, and so do not depend on the machine's speed.
        assertThat(figures.get("cityUpdatesPerSecond")).isBetween(15.0, 35.0);
        assertThat(figures.get("cityRequestsPerSecond")).isBetween(4.0, 16.0);
        assertThat(node.server().query("SELECT DISTINCT intervalStart FROM " + table))
                .hasSize(2);
    }

    @Test
    void clientsOnConnectionsOfTheirOwnGetRightOutcomes() throws Exception {
        try (Clients clients = new Clients(node, new Population(Node.DOMAIN, 6, 3, Mode.HASH), Interval.SHORTEST)) {
            clients.connect(QUIET);
            Clients.Outcome outcome = clients.run(2, 1);

            assertThat(outcome.requests().causes()).isEmpty();
            assertThat(outcome.requests().answered()).isEqualTo(10);
            assertThat(outcome.updates().answered()).isEqualTo(6);
        }
    }

    @Test
    void requestsOfSeveralStanzasGetRightReplies() throws Exception {
        try (MeasuredNode specimen = new MeasuredNode(node, 40, 26, 1000)) {
            List<Probe> probes = new ArrayList<>(specimen.probes(true).values());
            probes.add(specimen.manyCandidates());
            for (Probe probe : probes) {
                probe.round();

                assertThat(probe.tally().causes()).isEmpty();
                assertThat(probe.tally().answered()).isOne();
                assertThat(probe.kilobytes()).isPositive();
            }
        }
    }
}
