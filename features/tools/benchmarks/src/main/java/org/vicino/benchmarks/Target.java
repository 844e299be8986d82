package org.vicino.benchmarks;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;

/** What is measured, and the bound that it should keep. */
enum Target {
    HASH_JAVA("hashJavaOverFloor", 2.6),
    HASH_NATIVE("hashNativeOverFloor", 1.4),
    SEEK("seekOverNaive", 1.3),
    TWO_CORES("hashTwoCoreSpeedup", 1.7),
    REACH("reachOverFloor", 0.25),
    REACH_WIDE("reachWideOverUsual", 1.2),
    SEEK_TRAFFIC("seekKbPerHour", 50),
    HASH_TRAFFIC("hashKbPerHour", 480),
    REACH_TRAFFIC("reachKbPerHour", 200),
    UPDATE("updateBytes", 300);

    final String key;

    private final double bound;

    Target(String key, double bound) {
        this.key = key;
        this.bound = bound;
    }

    /** Those with these keys, or all if there are none. */
    static Set<Target> named(List<String> keys) {
        List<String> known = Stream.of(values()).map(target -> target.key).toList();
        Set<Target> targets = EnumSet.noneOf(Target.class);
        for (String key : keys.isEmpty() ? known : keys) {
            if (!known.contains(key)) {
                throw VicinoException.invalid(
                        "There is no benchmark '" + key + "'. The keys are " + String.join(", ", known) + ".");
            }
            targets.add(values()[known.indexOf(key)]);
        }
        return targets;
    }

    boolean holds(double figure) {
        return isLeast() ? figure >= bound : figure <= bound;
    }

    String bound() {
        return (isLeast() ? "at least " : "at most ")
                + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
    }

    private boolean isLeast() {
        return this == TWO_CORES;
    }
}
