package org.vicino.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Stanza;
import org.vicino.sandbox.Crowd;

/** Counts the stanzas that one user sends and receives through Openfire in a simulated hour of each mode. */
final class Traffic {
    private static final Duration HOUR = Duration.ofHours(1);

    private final List<Stanza> stanzas = new CopyOnWriteArrayList<>();
    private final List<List<Answer>> answers = new CopyOnWriteArrayList<>();
    private int longestUpdate;

    private Traffic() {}

    static Map<Target, Figure> measure(Path scratch) {
        Traffic traffic = new Traffic();
        try (OnOpenfire world =
                new OnOpenfire(scratch, server -> {}, options -> options.withTap(traffic.stanzas::add))) {
            world.asker().onAnswers(traffic.answers::add);
            Figure seek = traffic.hour(world.party, Terms.seek(Party.GRANULARITY));
            Figure hash = traffic.hour(world.party, Terms.hash(Party.GRANULARITY));
            Figure update = Figure.exact(traffic.longestUpdate, "the longest in Seek and Hash mode");
            Figure reach = traffic.hour(world.party, Terms.of(Mode.REACH, Party.GRANULARITY));
            return Map.of(
                    Target.SEEK_TRAFFIC,
                    seek,
                    Target.HASH_TRAFFIC,
                    hash,
                    Target.REACH_TRAFFIC,
                    reach,
                    Target.UPDATE,
                    update);
        }
    }

    private Figure hour(Party party, Terms terms) {
        party.share(terms);
        stanzas.clear();
        answers.clear();
        party.run(HOUR);
        List<Stanza> updates =
                stanzas.stream().filter(each -> each.xml().contains("update ")).toList();
        if (updates.size() != HOUR.dividedBy(Crowd.INTERVAL)
                || answers.size() != HOUR.dividedBy(Party.REQUEST_PERIOD)) {
            throw Cast.wrong("The hour had " + updates.size() + " updates and " + answers.size() + " requests.");
        }
        answers.forEach(Cast::check);
        updates.forEach(update -> longestUpdate = Math.max(longestUpdate, bytes(update)));
        return Figure.exact(stanzas.stream().mapToInt(Traffic::bytes).sum() / 1000.0, stanzas.size() + " stanzas");
    }

    private static int bytes(Stanza stanza) {
        return stanza.xml().getBytes(UTF_8).length;
    }
}
