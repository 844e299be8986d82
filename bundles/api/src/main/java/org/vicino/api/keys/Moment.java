package org.vicino.api.keys;

import java.time.Instant;
import org.vicino.api.Interval;

/**
 * The present, as far as keys care.
 *
 * @param time decides what has expired
 * @param interval the current update interval
 */
public record Moment(Instant time, Interval interval) {}
