package org.vicino.wire;

/**
 * The limits that a client must plan for.
 *
 * @param maxBytes the largest request payload, in bytes of UTF-8
 * @param maxBuddies the most grants from one user
 * @param maxSet the most elements in one test
 * @param maxTests the most tests of one update by one buddy
 */
public record Limits(int maxBytes, int maxBuddies, int maxSet, int maxTests) {}
