package org.vicino.benchmarks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The two sides of a ratio in one iteration, in nanoseconds. A machine's speed drifts, so each call of a benchmark
 * measures both, one right after the other.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Pairs {
    public long numerator;
    public long denominator;
    public long count;

    @Setup(Level.Iteration)
    public void reset() {
        numerator = 0;
        denominator = 0;
        count = 0;
    }

    void add(long above, long below) {
        numerator += above;
        denominator += below;
        count++;
    }
}
