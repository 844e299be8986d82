package org.vicino.client.core.modes;

import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.keys.HeldKeys;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Reply.Entry;

/**
 * The server's reply about one sharer.
 *
 * @param keys for the interval that the reply names, if it names one that is live
 */
public record Heard(
        Address sharer, Enquiry enquiry, @Nullable Entry reply, Outcome<HeldKeys> keys) {}
