package org.vicino.evaluation.quality;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.Proximity;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Semantics;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.movement.Spot;
import org.vicino.evaluation.movement.Star;
import org.vicino.evaluation.movement.Track;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;
import org.vicino.evaluation.result.Sweep;

/** The experiments of section 7.2: precision, recall and accuracy. */
public final class Quality {
    private record Line(Experiment experiment, Protocol protocol, Rule rule) {}

    private record Trial(Setting setting, Rule rule, Grids grid, Tally tally) {}

    /** The baselines but Naive use present places, so their figures are the same with and without delay. */
    private static final List<Line> LINES = Stream.concat(
                    Stream.of(
                            new Line(Experiment.GRANULARITY_ONLY, Protocol.BOTH, Rule.WITHOUT_DELAY),
                            new Line(Experiment.DELAY_ONLY, Protocol.SEEK, Rule.SEEK_ON_EXACT_PLACES),
                            new Line(Experiment.DELAY_ONLY, Protocol.HASH, Rule.HASH_ON_EXACT_PLACES),
                            new Line(Experiment.GRANULARITY_AND_DELAY, Protocol.SEEK, Rule.SEEK),
                            new Line(Experiment.GRANULARITY_AND_DELAY, Protocol.HASH, Rule.HASH),
                            new Line(Experiment.GRANULARITY_AND_DELAY, Protocol.REACH, Rule.REACH),
                            new Line(Experiment.GRANULARITY_AND_DELAY, Protocol.NAIVE, Rule.SEEK_ON_EXACT_PLACES)),
                    Stream.of(Experiment.GRANULARITY_ONLY, Experiment.GRANULARITY_AND_DELAY)
                            .flatMap(experiment -> Stream.of(
                                    new Line(experiment, Protocol.PIERRE, Rule.ADJOINING_CELLS),
                                    new Line(experiment, Protocol.FRIEND_LOCATOR, Rule.ADJOINING_CELLS),
                                    new Line(experiment, Protocol.HIDE_AND_SEEK, Rule.CELL_TO_CELL),
                                    new Line(experiment, Protocol.HIDE_AND_CRYPT, Rule.POINT_TO_CELL))))
            .toList();

    private Quality() {}

    public static void measure(
            Population population, Sweep sweep, DoubleFunction<Granularity> grids, Results results, Runnable step) {
        Map<Setting, Grids> known = new HashMap<>();
        List<Trial> totals = sweep.forQuality().stream()
                .flatMap(setting -> Arrays.stream(Rule.values())
                        .filter(rule -> applies(rule, setting))
                        .map(rule -> new Trial(
                                setting,
                                rule,
                                known.computeIfAbsent(
                                        Setting.DEFAULT.withCell(setting.cell()).withThreshold(setting.threshold()),
                                        pair -> Grids.of(pair, grids)),
                                new Tally())))
                .toList();
        IntStream.range(0, population.users()).parallel().forEach(user -> {
            List<Trial> own = totals.stream()
                    .map(trial -> new Trial(trial.setting(), trial.rule(), trial.grid(), new Tally()))
                    .toList();
            Star star = population.star(user);
            own.stream()
                    .collect(Collectors.groupingBy(trial -> trial.setting().interval()))
                    .forEach((interval, trials) -> run(star, interval, trials));
            for (int i = 0; i < own.size(); i++) {
                totals.get(i).tally().add(own.get(i).tally());
            }
            step.run();
        });
        for (Line line : LINES) {
            totals.stream()
                    .filter(trial -> trial.rule() == line.rule())
                    .forEach(trial ->
                            trial.tally().writeTo(results.of(line.experiment(), line.protocol(), trial.setting())));
        }
    }

    /**
     * Only Seek and Hash have a choice of semantics. As in the paper, Pierre and FriendLocator are left out where their
     * cells would be smaller than the user demands.
     */
    private static boolean applies(Rule rule, Setting setting) {
        return switch (rule) {
            case SEEK, HASH, WITHOUT_DELAY -> true;
            default ->
                setting.semantics() == Semantics.MINIMUM_DISTANCE
                        && (rule != Rule.ADJOINING_CELLS || setting.cell() <= setting.threshold());
        };
    }

    private static void run(Star star, int interval, List<Trial> trials) {
        for (int index = 0; index < star.buddies().size(); index++) {
            int rank = index;
            Trial[] concerned = trials.stream()
                    .filter(trial -> trial.setting().buddies() == Setting.LISTED
                            || rank < trial.setting().buddies())
                    .toArray(Trial[]::new);
            if (concerned.length > 0) {
                run(star, star.buddies().get(index), interval, concerned);
            }
        }
    }

    private static void run(Star star, Track buddy, int interval, Trial[] trials) {
        for (long time : star.requests()) {
            Spot asker = star.user().heldAt(time);
            Encounter encounter = new Encounter(asker, buddy, time, interval, buddy.updateSecond(interval));
            Spot truth = encounter.now();
            if (truth == null) {
                continue;
            }
            double distance = asker.distanceTo(truth);
            for (Trial trial : trials) {
                Proximity answer = trial.rule().answer(encounter, trial.setting(), trial.grid());
                trial.tally().count(answer, distance <= trial.setting().threshold());
            }
        }
    }
}
