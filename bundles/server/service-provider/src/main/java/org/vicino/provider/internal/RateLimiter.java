package org.vicino.provider.internal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.vicino.api.Address;
import org.vicino.api.server.Refusal;

/** Counts each user's requests in the present minute. It forgets all at each new minute, so it stays small. */
final class RateLimiter {
    private final Map<Address, Integer> counts = new HashMap<>();
    private Instant minute = Instant.MIN;

    synchronized void admit(Address user, Instant now, int maxRequests) {
        Instant present = now.truncatedTo(ChronoUnit.MINUTES);
        if (!present.equals(minute)) {
            minute = present;
            counts.clear();
        }
        if (counts.getOrDefault(user, 0) >= maxRequests) {
            throw new Refusal(
                    Refusal.Condition.RESOURCE_CONSTRAINT,
                    "You have reached the limit max-requests = " + maxRequests + " a minute. Try again later.",
                    new OverLimit("max-requests"));
        }
        counts.merge(user, 1, Integer::sum);
    }
}
