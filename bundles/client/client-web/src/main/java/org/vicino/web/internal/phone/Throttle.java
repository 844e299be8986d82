package org.vicino.web.internal.phone;

import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Slows guessing: after each wrong password an address must wait, twice as long as the time before. */
final class Throttle {
    private static final int MAX_ADDRESSES = 4096;
    private static final int MAX_DOUBLINGS = 8;

    private final Clock clock;
    private final Map<InetAddress, Penalty> penalties = new LinkedHashMap<>();

    Throttle(Clock clock) {
        this.clock = clock;
    }

    /** What came of a password. */
    enum Verdict {
        RIGHT,
        WRONG,
        /** It came too soon, and nothing is told of it. */
        TOO_SOON
    }

    private record Penalty(int doublings, Instant since) {
        /** A clock that was set back ends the wait, and does not prolong it. */
        boolean lastsAt(Instant now) {
            return !now.isBefore(since) && now.isBefore(since.plus(Duration.ofSeconds(1L << doublings)));
        }
    }

    synchronized Verdict judge(InetAddress from, boolean right) {
        Instant now = clock.instant();
        Penalty last = penalties.get(from);
        if (last != null && last.lastsAt(now)) {
            return Verdict.TOO_SOON;
        }
        penalties.remove(from);
        if (right) {
            return Verdict.RIGHT;
        }
        if (penalties.size() >= MAX_ADDRESSES) {
            penalties.remove(penalties.keySet().iterator().next());
        }
        penalties.put(from, new Penalty(last == null ? 0 : Math.min(MAX_DOUBLINGS, last.doublings() + 1), now));
        return Verdict.WRONG;
    }
}
