package org.vicino.evaluation.product;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.client.Answer;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Semantics;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.movement.Seed;
import org.vicino.evaluation.movement.Spot;
import org.vicino.evaluation.movement.Star;
import org.vicino.evaluation.movement.Track;
import org.vicino.evaluation.quality.Encounter;
import org.vicino.evaluation.quality.Grids;
import org.vicino.evaluation.quality.Rule;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

/**
 * Plays scenes from the data through the full protocol, and requires every answer to be that of the plain rule. This is
 * what allows the sweeps to skip the encryption.
 */
public final class ProtocolSample {
    private static final int MOST_BUDDIES = 10;
    private static final int INTERVALS_PER_SCENE = 4;

    /** Above this ratio of threshold to cell, a Hash request is too slow to repeat often. */
    private static final int GREATEST_RATIO = 4;

    private final Cast cast;
    private final Population population;
    private final Seed seed;
    private final Map<Setting, Grids> grids = new HashMap<>();
    private final Function<Mode, Rule> rules;

    /** Buddies around a time at which the first of them has a fix and is as close to the user as any gets. */
    private record Scene(Track user, List<Track> buddies, long start) {}

    public ProtocolSample(Cast cast, Population population, Seed seed, Function<Mode, Rule> rules) {
        this.cast = cast;
        this.population = population;
        this.seed = seed;
        this.rules = rules;
    }

    /**
     * Plays one scene for each mode and cell.
     *
     * @throws VicinoException if an answer differs, or if a mode has no near or no far case
     */
    public void run(List<Integer> cells, Results results, Runnable step) {
        List<Scene> scenes = IntStream.range(0, population.users())
                .mapToObj(user -> scene(population.star(user)))
                .flatMap(Optional::stream)
                .limit(cells.size())
                .toList();
        for (Mode mode : Mode.values()) {
            Comparison comparison = new Comparison(mode);
            for (int i = 0; i < cells.size(); i++) {
                play(scenes.get(i % scenes.size()), mode, cells.get(i), comparison);
                step.run();
            }
            comparison.conclude(results);
        }
    }

    private Optional<Scene> scene(Star star) {
        return star.requests().stream()
                .filter(time -> star.buddies().stream().anyMatch(buddy -> buddy.at(time) != null))
                .min(Comparator.comparingDouble(time -> star.buddies().stream()
                        .mapToDouble(buddy -> distance(star.user(), buddy, time))
                        .min()
                        .orElseThrow()))
                .map(time -> {
                    List<Track> chosen = closestAndFastest(star, time);
                    long fixed =
                            chosen.get(0).lastFix(time).orElseThrow().time().getEpochSecond();
                    return new Scene(star.user(), chosen, fixed - fixed % MeteredSandbox.INTERVAL);
                });
    }

    /** The closest give near cases, and the fastest give cases in which delay matters. */
    private List<Track> closestAndFastest(Star star, long time) {
        int count = Math.min(MOST_BUDDIES, cast.buddies().size());
        long end = time + (long) INTERVALS_PER_SCENE * MeteredSandbox.INTERVAL;
        return Stream.concat(
                        star.buddies().stream()
                                .sorted(Comparator.comparingDouble(buddy -> distance(star.user(), buddy, time)))
                                .limit((count + 1) / 2),
                        star.buddies().stream()
                                .sorted(Comparator.comparingDouble(
                                        buddy -> -buddy.heldAt(time).distanceTo(buddy.heldAt(end)))))
                .distinct()
                .limit(count)
                .toList();
    }

    private static double distance(Track user, Track buddy, long time) {
        Spot spot = buddy.at(time);
        return spot == null ? Double.POSITIVE_INFINITY : user.heldAt(time).distanceTo(spot);
    }

    private void play(Scene scene, Mode mode, int cell, Comparison comparison) {
        SplittableRandom random = seed.stream("sample", cell);
        int count = scene.buddies().size();
        cast.newScene(mode, Setting.DEFAULT.withCell(cell), count);
        long shift = cast.sandbox().now().getEpochSecond() - scene.start();
        // In Reach mode the threshold is that of the scene.
        List<Integer> thresholds = Setting.THRESHOLDS.stream()
                .filter(threshold -> mode == Mode.REACH
                        ? threshold == Setting.DEFAULT.threshold()
                        : threshold <= GREATEST_RATIO * cell)
                .toList();
        for (int interval = 1; interval <= INTERVALS_PER_SCENE; interval++) {
            long time =
                    scene.start() + (long) interval * MeteredSandbox.INTERVAL + random.nextInt(MeteredSandbox.INTERVAL);
            cast.play(
                    count,
                    Instant.ofEpochSecond(time + shift),
                    (buddy, now) -> scene.buddies()
                            .get(buddy)
                            .lastFix(now.getEpochSecond() - shift)
                            .map(fix -> new Fix(fix.position(), fix.time().plusSeconds(shift))));
            Setting setting =
                    Setting.DEFAULT.withCell(cell).withThreshold(thresholds.get(interval % thresholds.size()));
            compare(scene, time, scene.user().heldAt(time), setting, mode, comparison);

            // Whatever the data, the asker also stands on a reported place, far from it, and around buddies.
            Spot reported = encounter(scene, 0, scene.user().heldAt(time), time).reported(mode);
            if (reported != null) {
                compare(scene, time, reported, setting, mode, comparison);
                compare(scene, time, reported.moved(0, setting.threshold() + 3 * cell), setting, mode, comparison);
            }
            for (Semantics semantics : Semantics.values()) {
                Spot edge = scene.buddies()
                        .get(random.nextInt(count))
                        .heldAt(time)
                        .moved(random.nextDouble(360), setting.threshold() * random.nextDouble(0.5, 1.5));
                compare(scene, time, edge, setting.withSemantics(semantics), mode, comparison);
            }
            Spot besideFast =
                    scene.buddies().get(random.nextInt(count / 2, count)).heldAt(time);
            compare(scene, time, besideFast, setting, mode, comparison);
        }
    }

    private void compare(Scene scene, long time, Spot asker, Setting setting, Mode mode, Comparison comparison) {
        cast.sandbox().forgetProbes();
        cast.asker().moveTo(asker.position());
        Map<Address, Proximity> answers =
                cast.asker().ask(setting.query()).stream().collect(Collectors.toMap(Answer::buddy, Answer::proximity));
        Grids grid = grids.computeIfAbsent(
                setting.withSemantics(Semantics.MINIMUM_DISTANCE), pair -> Grids.of(pair, cast.sandbox()::grid));
        for (int buddy = 0; buddy < scene.buddies().size(); buddy++) {
            Encounter encounter = encounter(scene, buddy, asker, time);
            comparison.add(
                    answers.getOrDefault(cast.buddies().get(buddy).user(), Proximity.UNKNOWN),
                    rules.apply(mode).answer(encounter, setting, grid),
                    Rule.WITHOUT_DELAY.answer(encounter, setting, grid));
        }
    }

    private Encounter encounter(Scene scene, int buddy, Spot asker, long time) {
        return new Encounter(
                asker, scene.buddies().get(buddy), time, MeteredSandbox.INTERVAL, cast.updateSecond(buddy));
    }
}
