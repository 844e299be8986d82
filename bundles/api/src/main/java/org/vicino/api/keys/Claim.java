package org.vicino.api.keys;

/**
 * The right to seal one update for one group.
 *
 * @param grants how many buddies should hold an envelope of this generation
 */
public record Claim(int group, long generation, int grants, IntervalKeys keys) {}
