package org.vicino.evaluation.movement;

import java.util.List;

/**
 * One measured user, and those whom she asks about.
 *
 * @param requests when she asks, in ascending seconds since 1970; at least once, and always with a fix of her own
 */
public record Star(Track user, List<Track> buddies, List<Long> requests) {}
