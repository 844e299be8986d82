package org.vicino.api.client;

import java.time.Instant;
import java.util.Optional;

/**
 * What a session is waiting for, by its own clock.
 *
 * @param visible whether every buddy who has the key gets near or far, by {@link Session#exposures}
 * @param fixExpires when the user's present fix stops counting
 */
public record Outlook(Instant nextUpdate, Instant nextRequest, boolean visible, Optional<Instant> fixExpires) {}
