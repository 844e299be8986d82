package org.vicino.api.geo;

import java.time.Instant;

/** Where the user was, and when. */
public record Fix(Position position, Instant time) {}
