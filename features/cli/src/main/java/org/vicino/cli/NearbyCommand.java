package org.vicino.cli;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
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

    @Override
    List<String> prepare() {
        query.over(Query.DEFAULT);
        return List.of();
    }

    @Override
    void run(Session session) {
        List<Answer> answers = session.ask(query.over(session.query())).stream()
                .sorted(Comparator.comparing(Answer::proximity))
                .toList();
        if (json) {
            printJson(answers);
        } else if (answers.isEmpty()) {
            out().println("Nobody shares with you yet.");
        } else {
            printTable(answers);
        }
        if (session.position().isEmpty()) {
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
                    answer.doubt().map(Doubt::text).orElse(age));
        }
        table.print(out());
    }

    private void printJson(List<Answer> answers) {
        out().println(Json.of(json -> {
            json.writeStartArray();
            for (Answer answer : answers) {
                json.writeStartObject();
                json.writeStringField("buddy", answer.buddy().text());
                json.writeStringField("answer", Converters.word(answer.proximity()));
                json.writeStringField(
                        "time", answer.time().truncatedTo(ChronoUnit.MILLIS).toString());
                json.writeStringField(
                        "reportedAt", answer.reportedAt().map(Instant::toString).orElse(null));
                json.writeStringField(
                        "reason",
                        answer.doubt()
                                .map(doubt -> Converters.word(doubt.reason()))
                                .orElse(null));
                json.writeStringField("detail", answer.doubt().map(Doubt::text).orElse(null));
                json.writeEndObject();
            }
            json.writeEndArray();
        }));
    }
}
