package org.vicino.wire;

import java.time.Duration;
import java.time.Instant;

/**
 * A reply, stamped with the server's time.
 *
 * @param now the server's clock, to the millisecond
 * @param intervalLength the length of update intervals
 */
public record Response(Instant now, Duration intervalLength, Reply reply) {}
