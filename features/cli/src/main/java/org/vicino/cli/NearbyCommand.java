package org.vicino.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "nearby",
        description = "Ask who is near you now.",
        footer = "%nExample:%n  vicino nearby --threshold 1km")
final class NearbyCommand extends SessionCommand {
    @Mixin
    private final QueryOptions query = new QueryOptions();

    @Option(names = "--json", description = "Print a JSON array in place of the table.")
    private boolean json;

    @Option(names = "--accepted-only", description = "Leave out those whom you have neither accepted nor shared with.")
    private boolean acceptedOnly;

    @Override
    List<String> prepare() {
        query.over(Query.DEFAULT);
        return List.of();
    }

    @Override
    void run(Session session) {
        print(ask(session), session.position().isPresent());
    }

    /** Signs out before it looks at the answers, so that the time of the logout says nothing of them. */
    @Override
    void runAlone() {
        List<Answer> answers;
        boolean located;
        try (Session session = connect(Options.defaults().withManualSchedule())) {
            located = session.position().isPresent();
            answers = ask(session);
        }
        print(answers, located);
    }

    private List<Answer> ask(Session session) {
        return session.ask(query.over(session.query()), acceptedOnly ? Audience.ACCEPTED : Audience.ANYONE);
    }

    private void print(List<Answer> unsorted, boolean located) {
        List<Answer> answers = unsorted.stream()
                .sorted(Comparator.comparing(Answer::proximity))
                .toList();
        if (json) {
            printJson(answers);
        } else if (answers.isEmpty()) {
            out().println(
                            acceptedOnly
                                    ? "Nobody whom you have accepted shares with you."
                                    : "Nobody shares with you yet.");
        } else {
            printTable(answers);
        }
        if (!located) {
            note("Say where you are with 'vicino at LAT,LON'.");
        }
    }

    private void printTable(List<Answer> answers) {
        TextTable table = new TextTable("BUDDY", "ANSWER", "DETAIL");
        for (Answer answer : answers) {
            String age = answer.reportedAt()
                    .map(time -> "as of " + Converters.roughly(Duration.between(time, answer.time())) + " ago")
                    .orElse("");
            table.add(
                    answer.buddy(),
                    Converters.word(answer.proximity()),
                    answer.doubt()
                            .map(Doubt::text)
                            .orElse(age
                                    + answer.reach()
                                            .map(reach -> "; their reach is " + reach.metres() + " m, give or take "
                                                    + reach.blur())
                                            .orElse("")));
        }
        table.print(out());
    }

    private void printJson(List<Answer> answers) {
        JsonArray all = new JsonArray();
        for (Answer answer : answers) {
            JsonObject json = new JsonObject();
            json.addProperty("buddy", answer.buddy().text());
            json.addProperty("answer", Converters.word(answer.proximity()));
            json.addProperty(
                    "time", answer.time().truncatedTo(ChronoUnit.MILLIS).toString());
            json.addProperty(
                    "reportedAt", answer.reportedAt().map(Instant::toString).orElse(null));
            json.addProperty(
                    "reason",
                    answer.doubt().map(Doubt::reason).map(Converters::word).orElse(null));
            json.addProperty("detail", answer.doubt().map(Doubt::text).orElse(null));
            answer.reach().ifPresent(reach -> {
                json.addProperty("reach", reach.metres());
                json.addProperty("certainWithin", reach.certainWithin());
                json.addProperty("possibleWithin", reach.possibleWithin());
            });
            all.add(json);
        }
        out().println(all);
    }
}
