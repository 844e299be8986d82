package org.vicino.client.core.answers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.client.Answer;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.modes.Evidence;
import org.vicino.client.core.modes.Heard;
import org.vicino.client.core.modes.Question;
import org.vicino.client.core.modes.Report;
import org.vicino.client.core.modes.Round;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.Workers;

/** The last stage of a request: opens each buddy's evidence in a window, and passes the readings on. */
public final class Reader {
    private static final Duration FOR_EACH_BUDDY = Duration.ofMillis(1);

    private final Providers providers;
    private final Announcer announcer;

    /** What the listeners hear of a round. */
    public enum Telling {
        /** No answers, and no alerts. */
        NOTHING,
        /** Its alerts. The answers wait for the request's last round. */
        ALERTS,
        /** Its alerts, and the answers of the whole request. */
        ALL_ANSWERS,
        /** Its alerts and answers, and of everyone else what they heard last. */
        SOME_ANSWERS
    }

    public Reader(Providers providers, Announcer announcer) {
        this.providers = providers;
        this.announcer = announcer;
    }

    /** Returns these sharers' answers together with the earlier ones, after a time that follows their number alone. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody may wait for the telling.
    public List<Answer> read(Round round, Map<Address, Outcome<Heard>> replies, List<Answer> earlier, Telling telling) {
        Map<Address, Outcome<Evidence>> evidence = round.evidence(replies);
        // If an algorithm is being swapped, the wait for it is here and not in the buddies' time.
        providers.awaitSwaps();
        Question question = round.question();
        Workers.Window window =
                round.resources().workers().open(Workers.USUAL.plus(FOR_EACH_BUDDY.multipliedBy(evidence.size())));
        Map<Address, CompletableFuture<Outcome<Alerts.Reading>>> results = new TreeMap<>();
        evidence.forEach((buddy, outcome) -> results.put(
                buddy,
                outcome.value()
                        .map(known -> window.add(
                                round.resources().budget().lane("read", buddy), () -> read(question, buddy, known)))
                        .orElseGet(() -> CompletableFuture.completedFuture(
                                new Outcome.Unknown<>(outcome.doubt().orElseThrow())))));
        CompletableFuture.allOf(results.values().toArray(CompletableFuture[]::new))
                .thenRun(() -> tell(telling, earlier, readings(question, results)));
        return window.close(() -> together(earlier, readings(question, results)));
    }

    private Outcome<Alerts.Reading> read(Question question, Address buddy, Evidence evidence) {
        return Providers.despiteUnloading(() ->
                        evidence.open(providers.cipher(evidence.keys().terms().cipher())))
                .then(report -> announcer.freshness().admit(buddy, evidence.keys(), report))
                .then(Report::withPosition)
                .then(report -> evidence.answer(question, buddy, report, announcer.alerts()::measure));
    }

    private static List<Alerts.Reading> readings(
            Question question, Map<Address, CompletableFuture<Outcome<Alerts.Reading>>> results) {
        List<Alerts.Reading> readings = new ArrayList<>();
        Workers.outcomes(results)
                .forEach((buddy, outcome) -> readings.add(outcome.value()
                        .orElseGet(() -> new Alerts.Reading(
                                Answer.unknown(
                                        buddy, question.time(), outcome.doubt().orElseThrow()),
                                false))));
        return readings;
    }

    /** Runs as soon as the readings are complete, on any thread, and only passes them on. */
    private void tell(Telling telling, List<Answer> earlier, List<Alerts.Reading> readings) {
        switch (telling) {
            case NOTHING -> announcer.remember();
            case ALERTS -> announcer.announce(readings, Optional.empty());
            case ALL_ANSWERS -> announcer.announce(readings, Optional.of(together(earlier, readings)));
            case SOME_ANSWERS -> announcer.announceSome(readings);
        }
    }

    private static List<Answer> together(List<Answer> earlier, List<Alerts.Reading> readings) {
        return Stream.concat(earlier.stream(), readings.stream().map(Alerts.Reading::answer))
                .sorted(Comparator.comparing(Answer::buddy))
                .toList();
    }
}
