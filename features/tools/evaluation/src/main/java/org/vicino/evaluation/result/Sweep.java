package org.vicino.evaluation.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vicino.api.geo.Semantics;

/**
 * The settings of a family of experiments: each parameter is varied in turn, with the others at their defaults.
 *
 * @param buddies the numbers of buddies to try, ascending
 */
public record Sweep(Setting defaults, List<Integer> buddies) {
    /** The paper's numbers of buddies, as far as there are that many. */
    public static Sweep upTo(int available) {
        int usual = Math.min(Setting.DEFAULT.buddies(), available);
        return new Sweep(
                Setting.DEFAULT.withBuddies(usual),
                Stream.of(Setting.BUDDIES, List.of(usual, Math.min((usual + 1) / 2, Setting.BUDDIES.get(0))))
                        .flatMap(List::stream)
                        .filter(count -> count <= available)
                        .distinct()
                        .sorted()
                        .toList());
    }

    public static Sweep ofListedBuddies() {
        return new Sweep(Setting.DEFAULT.withBuddies(Setting.LISTED), List.of(Setting.LISTED));
    }

    public int mostBuddies() {
        return Collections.max(buddies);
    }

    /** Adds every pair of threshold and cell, and the other semantics. */
    public List<Setting> forQuality() {
        Set<Setting> settings = oneAtATime();
        for (int threshold : Setting.THRESHOLDS) {
            Setting.CELLS.forEach(
                    cell -> settings.add(defaults.withThreshold(threshold).withCell(cell)));
        }
        Arrays.stream(Semantics.values()).map(defaults::withSemantics).forEach(settings::add);
        return List.copyOf(settings);
    }

    /** Adds the smallest cell with the most buddies, for which the paper states a time. */
    public List<Setting> forCosts() {
        Set<Setting> settings = oneAtATime();
        settings.add(defaults.withBuddies(mostBuddies()).withCell(Setting.CELLS.get(0)));
        return List.copyOf(settings);
    }

    private Set<Setting> oneAtATime() {
        Set<Setting> settings = new LinkedHashSet<>(List.of(defaults));
        Setting.THRESHOLDS.forEach(threshold -> settings.add(defaults.withThreshold(threshold)));
        Setting.INTERVALS.forEach(interval -> settings.add(defaults.withInterval(interval)));
        buddies.forEach(count -> settings.add(defaults.withBuddies(count)));
        Setting.CELLS.forEach(cell -> settings.add(defaults.withCell(cell)));
        return settings;
    }
}
