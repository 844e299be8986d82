package org.vicino.benchmarks;

import java.util.List;

/**
 * One measured number.
 *
 * @param samples in ascending order
 * @param basis what it was worked out from, in words
 */
record Figure(List<Double> samples, String basis) {
    Figure {
        samples = samples.stream().sorted().toList();
    }

    static Figure exact(double value, String basis) {
        return new Figure(List.of(value), basis);
    }

    double median() {
        return (samples.get((samples.size() - 1) / 2) + samples.get(samples.size() / 2)) / 2;
    }

    double least() {
        return samples.get(0);
    }

    double most() {
        return samples.get(samples.size() - 1);
    }
}
