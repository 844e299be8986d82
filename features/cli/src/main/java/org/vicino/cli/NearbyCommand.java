package org.vicino.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.vicino.api.Mode;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Region;
import org.vicino.app.App;
import org.vicino.app.User;
import org.vicino.app.dialogue.Words;
import org.vicino.app.outline.Outline;
import org.vicino.app.outline.Outliner;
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

    private final Outliner outliner = new Outliner();

    @Override
    List<String> prepare() {
        query.over(Query.DEFAULT);
        return List.of();
    }

    @Override
    void run(User user) {
        print(user.wanted(ask(user.session())), user.session().position().isPresent());
    }

    /** Signs out before it looks at the answers, so that the time of the logout says nothing of them. */
    @Override
    void runAlone() {
        User user;
        List<Answer> answers;
        try (App app = briefApp()) {
            user = open(app);
            answers = ask(user.session());
        }
        print(user.wanted(answers), user.session().position().isPresent());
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
                    .map(time -> "as of " + Words.duration(Duration.between(time, answer.time())) + " ago")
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
                                            .orElse("")
                                    + seen(answer).map(this::where).orElse("")));
        }
        table.print(out());
    }

    private void printJson(List<Answer> answers) {
        JsonArray all = new JsonArray();
        for (Answer answer : answers) {
            JsonObject json = json(answer);
            seen(answer)
                    .ifPresent(area -> outline(area)
                            .ifPresent(region -> json.add(
                                    "granule",
                                    GranuleCommand.feature(
                                            area.granules().iterator().next(), region))));
            all.add(json);
        }
        out().println(all);
    }

    /** The granule of a Seek buddy. */
    private static Optional<Area> seen(Answer answer) {
        return answer.area().filter(area -> area.mode() == Mode.SEEK);
    }

    private static boolean isOutside(Area area) {
        return area.granules().stream().anyMatch(area.granularity()::isElsewhere);
    }

    /** A buddy chooses the map, so this has a limit on its time and size. */
    private Optional<Region> outline(Area area) {
        return isOutside(area)
                ? Optional.empty()
                : outliner.outline(area.granularity(), area.granules(), Outline.BUDDY_CORNERS)
                        .map(Outline::region);
    }

    private String where(Area area) {
        return outline(area)
                .map(region -> {
                    Region.Point corner = region.outline().get(0).rings().get(0).get(0);
                    // A buddy may have written the name.
                    return "; in " + region.name().replaceAll("\\p{C}", " ") + ", " + Words.area(region.areaM2())
                            + String.format(
                                    Locale.ROOT, " with a corner at %.4f,%.4f", corner.latitude(), corner.longitude());
                })
                .orElse(isOutside(area) ? "; outside their map" : "");
    }

    static JsonObject json(Answer answer) {
        JsonObject json = new JsonObject();
        json.addProperty("buddy", answer.buddy().text());
        json.addProperty("answer", Converters.word(answer.proximity()));
        json.addProperty("time", answer.time().truncatedTo(ChronoUnit.MILLIS).toString());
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
        return json;
    }
}
