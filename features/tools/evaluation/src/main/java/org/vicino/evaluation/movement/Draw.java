package org.vicino.evaluation.movement;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.vicino.evaluation.result.Setting;

/** Draws without replacement. */
final class Draw {
    private Draw() {}

    /** As many movers besides the user as any experiment needs, or all of them, in random order. */
    static IntStream others(int user, int movers, SplittableRandom random) {
        return random.ints(0, movers)
                .filter(other -> other != user)
                .distinct()
                .limit(Math.min(Setting.MOST_BUDDIES, movers - 1));
    }

    /** At most that many of the items, in their order. */
    static <T> List<T> some(List<T> items, int most, SplittableRandom random) {
        return items.size() <= most
                ? items
                : random.ints(0, items.size())
                        .distinct()
                        .limit(most)
                        .sorted()
                        .mapToObj(items::get)
                        .toList();
    }
}
