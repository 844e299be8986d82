package org.vicino.provider.internal;

import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.server.Refusal;
import org.vicino.wire.Limits;

/**
 * The circumstances of one request, fixed when work on it starts.
 *
 * @param sender who sent it
 * @param current the interval that the server's clock is in
 */
record Call(Address sender, Interval current, Settings settings) {
    Limits limits() {
        return settings.limits();
    }

    /** The refusal for passing a limit, named as the operator sets it. */
    static Refusal overLimit(String what, String limit, long value) {
        return new Refusal(
                Refusal.Condition.NOT_ACCEPTABLE,
                what + " would pass the limit " + limit + " = " + value + ".",
                new OverLimit(limit));
    }
}
