package org.vicino.phone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.sandbox.Crowd;

/** The figures of docs/android.md: an hour at the defaults, with buddies who share both ways in Reach mode. */
@EnabledIfSystemProperty(named = "measure", matches = ".*", disabledReason = "A measurement, which -Dmeasure turns on")
class HourOnThePhoneIT {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"10,REACH", "50,REACH", "10,SEEK", "10,HASH"})
    void anHour(int buddies, Mode mode) throws IOException {
        try (Town town = new Town(folder);
                Handset handset = new Handset(35, folder.resolve("ann"), town.sandbox.clockFile())) {
            Phone phone = handset.phone;
            phone.allow(Handset.EVERYTHING);
            phone.launch("");
            town.signIn(handset, "ann");
            for (int i = 0; i < buddies; i++) {
                Session buddy = town.join("buddy" + i, Crowd.moved(Crowd.DUOMO, 37 * i, 100 + 200 * i));
                buddy.share(Offer.to(
                        List.of(town.sandbox.address("ann")),
                        mode == Mode.REACH ? Terms.reach("grid:200", 400) : Terms.of(mode, "grid:200")));
                handset.call(
                        "share",
                        "buddy",
                        buddy.user(),
                        "group",
                        "buddies",
                        "mode",
                        mode,
                        "granularity",
                        i == 0 ? "grid:200" : "",
                        "reach",
                        400,
                        "tests",
                        2);
            }
            phone.setLocked(true);
            Runnable fix = () -> phone.fix(Crowd.DUOMO.latitude(), Crowd.DUOMO.longitude(), 10);
            town.pass(3, phone, fix);
            long sent = town.radio.sent.get();
            long received = town.radio.received.get();
            Duration time = handset.processorTime();

            int wakes = town.pass(15, phone, fix).size();

            System.out.printf(
                    "%d buddies in %s: %d wake-ups, %d ms of processor time, %d bytes sent, %d received%n",
                    buddies,
                    mode,
                    wakes,
                    handset.processorTime().minus(time).toMillis(),
                    town.radio.sent.get() - sent,
                    town.radio.received.get() - received);
            assertThat(wakes).isLessThanOrEqualTo(30);
            assertThat(handset.shown("state.buddies")).contains("NEAR", "FAR").doesNotContain("doubt");
        }
    }
}
