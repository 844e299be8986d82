package org.vicino.client.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;

/**
 * The defence of section 4.4 of the paper. A buddy who knows the user's top speed, and sees two granules in quick
 * succession, can rule out their far parts. So a new granule is reported only once there has been time to get from any
 * point of the last one to any point of it. Until then the last one is repeated.
 *
 * <p>The paper reports either at random during that time. But an early report of the new granule is always true, and
 * is what the attack needs, so this never makes one.
 */
final class VelocityGuard {
    private final double metresPerSecond;
    private final Duration expiry;
    /** By granularity, so that groups with the same one cannot be played off against each other. */
    private final Map<String, Visit> lastReported = new HashMap<>();

    VelocityGuard(double metresPerSecond, Duration expiry) {
        this.metresPerSecond = metresPerSecond;
        this.expiry = expiry;
    }

    /** The granule to report, or nothing if the one held back has become as old as an expired fix. */
    Optional<GranuleIndex> granule(Granularity granularity, Fix fix) {
        GranuleIndex present = granularity.granuleOf(fix.position());
        Visit last = lastReported.get(granularity.spec());
        if (last != null && !last.granule().equals(present)) {
            Duration elapsed = Duration.between(last.time(), fix.time());
            if (elapsed.toMillis() / 1000.0 * metresPerSecond < granularity.farthest(last.granule(), present)) {
                return elapsed.compareTo(expiry) <= 0 ? Optional.of(last.granule()) : Optional.empty();
            }
        }
        lastReported.put(granularity.spec(), new Visit(present, fix.time()));
        return Optional.of(present);
    }

    private record Visit(GranuleIndex granule, Instant time) {}
}
