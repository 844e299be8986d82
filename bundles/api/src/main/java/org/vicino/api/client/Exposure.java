package org.vicino.api.client;

import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Terms;

/**
 * What one buddy can learn of the user. It follows what the server has taken, and not what the user has asked for.
 *
 * @param now the terms under which the buddy gets near or far at this moment; absent if the buddy gets unknown
 * @param next the same, once the user's present choices and position have reached the server. If that is no different, but
 *     an update that is already on its way will give the buddy other answers in between, it is the terms of those.
 * @param from when that will be at the latest, by the session's clock, if the session goes on as scheduled. It is present
 *     exactly if the two differ.
 */
public record Exposure(Optional<Terms> now, Optional<Terms> next, Optional<Instant> from) {}
