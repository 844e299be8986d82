package org.vicino.evaluation.result;

/**
 * One row of the results.
 *
 * @param cases how many answers, positions or repetitions the value comes from
 */
public record Measurement(
        Experiment experiment, Protocol protocol, Setting setting, Measure measure, double value, long cases) {}
