package org.vicino.client.core.answers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Doubt;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.client.MemoryNotes;
import org.vicino.contract.GranularityContract;

class AlertsTest {
    private static final Address BOB = Address.of("bob@example.org");
    private static final Granularity GRID =
            GranularityContract.installed("grid").parse("grid:200");

    private final MemoryNotes notes = new MemoryNotes();
    private Alerts alerts = new Alerts(notes);
    private Instant now = Instant.parse("2026-05-02T18:00:00Z");

    /** One letter for each interval: near, far or unknown; and under it + for an arrival and - for a departure. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "an arrival is told at once,             FFNN,                 ..+.",
        "a departure is told at the third far,   NNFFFF,               +...-.",
        "jitter causes one alert,                NFNFNFNFNFNF,         +...........",
        "uneven jitter causes one alert,         NFFNFFFFNNFFFFFNFN,   +.................",
        "a departure after jitter is still told, NFNFFFFFF,            +.......-",
        "standing still forgives jitter,         NFNNNNNNFFF,          +.........-",
        "coming back is news,                    NFFFN,                +..-+",
        "unknown is no departure,                NUUUN,                +....",
        "unknown does not count as far,          NFUUFUF,              +.....-",
        "a long absence makes near news again,   NUUUUUUUUN,           +........+"
    })
    void answersBecomeAlerts(String behaviour, String answers, String expected) {
        assertThat(play(answers, () -> {})).as(behaviour).isEqualTo(expected);
        notes.byName.clear();
        alerts = new Alerts(notes);
        assertThat(play(answers, () -> alerts = new Alerts(notes)))
                .as("with a restart each time")
                .isEqualTo(expected);
    }

    @Test
    void afterALongTimeWithNoClientNearIsNewsAgain() {
        tell(answer(Proximity.NEAR, Optional.empty()));
        now = now.plus(Duration.ofHours(1));
        alerts = new Alerts(notes);

        assertThat(tell(answer(Proximity.NEAR, Optional.empty()))).isEqualTo('+');
    }

    @Test
    void whatIsSavedIsTheSameWhereverTheTwoMet() {
        MemoryNotes elsewhere = new MemoryNotes();
        Instant start = now;
        tell(answer(Proximity.NEAR, granuleAt(45.4642)));
        now = start;
        alerts = new Alerts(elsewhere);
        tell(answer(Proximity.NEAR, granuleAt(-12)));

        assertThat(elsewhere.byName).isNotEmpty().isEqualTo(notes.byName);
    }

    private String play(String answers, Runnable before) {
        StringBuilder told = new StringBuilder();
        for (char letter : answers.toCharArray()) {
            before.run();
            told.append(tell(
                    letter == 'U'
                            ? Answer.unknown(BOB, next(), new Doubt(Doubt.Reason.NO_UPDATE, ""))
                            : answer(letter == 'N' ? Proximity.NEAR : Proximity.FAR, Optional.empty())));
        }
        return told.toString();
    }

    @Test
    void askingAgainAboutOneUpdateIsNoDeparture() {
        tell(answer(Proximity.NEAR, Optional.empty()));
        Answer far = answer(Proximity.FAR, Optional.empty());
        for (int i = 0; i < 10; i++) {
            assertThat(tell(far)).isEqualTo('.');
        }
    }

    @Test
    void aSeekBuddyWhoIsClearlyElsewhereHasLeftAtOnce() {
        assertThat(tell(answer(Proximity.NEAR, granuleAt(45.4642)))).isEqualTo('+');
        assertThat(tell(answer(Proximity.FAR, granuleAt(45.4660)))).isEqualTo('.');
        assertThat(tell(answer(Proximity.NEAR, granuleAt(45.4642)))).isEqualTo('.');
        assertThat(tell(answer(Proximity.FAR, granuleAt(45.4730)))).isEqualTo('-');
    }

    private char tell(Answer answer) {
        List<Alert> told = alerts.from(List.of(alerts.measure(answer)));
        alerts.save();
        return told.isEmpty() ? '.' : told.get(0).change() == Alert.Change.CAME_NEAR ? '+' : '-';
    }

    private Answer answer(Proximity proximity, Optional<Area> area) {
        Instant time = next();
        return new Answer(BOB, proximity, time, Optional.of(time), Optional.empty(), area);
    }

    private Instant next() {
        now = now.plus(Duration.ofMinutes(4));
        return now;
    }

    private static Optional<Area> granuleAt(double latitude) {
        return Optional.of(new Area(Mode.SEEK, GRID, Set.of(GRID.granuleOf(new Position(latitude, 9.19)))));
    }
}
