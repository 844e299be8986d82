package org.vicino.client.core;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Notes;

/**
 * The defence of section 4.4 of the paper. A buddy who knows the user's top speed, and sees two granules in quick
 * succession, can rule out their far parts. So a new granule is reported only once there has been time to get from any
 * point of the last one to any point of it. Until then the last one is repeated.
 *
 * <p>The paper reports either at random during that time. But an early report of the new granule is always true, and
 * is what the attack needs, so this never makes one.
 */
final class VelocityGuard {
    private final OptionalDouble metresPerSecond;
    private final Duration expiry;

    /**
     * The last granule that was truly reported, and the time of its fix. It is by granularity, so that generations and
     * groups with the same one cannot be played off against each other.
     */
    private final SavedTable lastReported;

    /** @param metresPerSecond absent if the defence is off */
    VelocityGuard(Notes notes, OptionalDouble metresPerSecond, Duration expiry) {
        this.metresPerSecond = metresPerSecond;
        this.expiry = expiry;
        this.lastReported = new SavedTable(notes, "velocity");
    }

    /** The granule to report, or nothing if the one held back has become as old as an expired fix. */
    Optional<GranuleIndex> granule(Granularity granularity, Fix fix) {
        GranuleIndex present = granularity.granuleOf(fix.position());
        if (metresPerSecond.isEmpty()) {
            return Optional.of(present);
        }
        List<Long> last = lastReported.rows.get(granularity.spec());
        if (last != null && last.get(0) != present.value()) {
            GranuleIndex held = new GranuleIndex(last.get(0));
            Duration elapsed = Duration.between(Instant.ofEpochMilli(last.get(1)), fix.time());
            if (elapsed.toMillis() / 1000.0 * metresPerSecond.getAsDouble() < granularity.farthest(held, present)) {
                return elapsed.compareTo(expiry) <= 0 ? Optional.of(held) : Optional.empty();
            }
        }
        lastReported.rows.put(
                granularity.spec(), List.of(present.value(), fix.time().toEpochMilli()));
        lastReported.save();
        return Optional.of(present);
    }

    /** Forgets the user's place in all other granularities, and in every one if the defence is off. */
    void keepOnly(Set<String> specs) {
        lastReported.rows.keySet().removeIf(spec -> metresPerSecond.isEmpty() || !specs.contains(spec));
        lastReported.save();
    }
}
