package org.vicino.client.core.place;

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
import org.vicino.client.core.wall.SavedTable;

/**
 * The defence of section 4.4 of the paper. A buddy who knows the user's top speed, and sees two granules in quick
 * succession, can rule out their far parts. So a new granule is reported only once there has been time to get from any
 * point of the last one to any point of it. Until then the last one is repeated.
 *
 * <p>The paper reports either at random during that time. But an early report of the new granule is always true, and
 * is what the attack needs, so this never makes one.
 *
 * <p>Granules of different granularities cannot be compared, so the defence starts afresh with a new one. Slots keep that
 * an interval from the last report. An early update would not, so around one a new granularity has no position.
 */
final class VelocityGuard {
    /** The name of the row with the time of the last true report in any granularity, and whether it was early. */
    private static final String LATEST = "";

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

    /**
     * One sending of updates, for all groups.
     *
     * @param tooSoon whether a granularity that has not been reported yet must wait
     */
    record Turn(Instant time, boolean early, boolean tooSoon) {}

    Turn turn(Instant time, boolean early, Duration interval) {
        List<Long> latest = lastReported.rows.getOrDefault(LATEST, List.of(0L, 0L));
        boolean recent = time.isBefore(Instant.ofEpochMilli(latest.get(0)).plus(interval));
        return new Turn(time, early, recent && (early || latest.get(1) == 1));
    }

    /** The granule to report, or nothing if the one held back has become as old as an expired fix. */
    Optional<GranuleIndex> granule(Granularity granularity, Fix fix, Turn turn) {
        GranuleIndex present = granularity.granuleOf(fix.position());
        Optional<GranuleIndex> allowed = allowed(granularity, present, fix, turn);
        if (metresPerSecond.isPresent() && allowed.equals(Optional.of(present))) {
            lastReported.rows.put(
                    granularity.spec(), List.of(present.value(), fix.time().toEpochMilli()));
            lastReported.rows.put(LATEST, List.of(turn.time().toEpochMilli(), turn.early() ? 1L : 0L));
            lastReported.save();
        }
        return allowed;
    }

    /** What {@link #granule} would return. It changes nothing, and takes no lock. */
    Optional<GranuleIndex> foresee(Granularity granularity, Fix fix, Turn turn) {
        return allowed(granularity, granularity.granuleOf(fix.position()), fix, turn);
    }

    /** Whether a granularity has to wait, wherever the user is. */
    boolean bars(String spec, Turn turn) {
        return metresPerSecond.isPresent() && turn.tooSoon() && !lastReported.rows.containsKey(spec);
    }

    private Optional<GranuleIndex> allowed(Granularity granularity, GranuleIndex present, Fix fix, Turn turn) {
        if (bars(granularity.spec(), turn)) {
            return Optional.empty();
        }
        List<Long> last = lastReported.rows.get(granularity.spec());
        if (metresPerSecond.isPresent() && last != null && last.get(0) != present.value()) {
            GranuleIndex held = new GranuleIndex(last.get(0));
            Duration elapsed = Duration.between(Instant.ofEpochMilli(last.get(1)), fix.time());
            if (elapsed.toMillis() / 1000.0 * metresPerSecond.getAsDouble() < granularity.farthest(held, present)) {
                return elapsed.compareTo(expiry) <= 0 ? Optional.of(held) : Optional.empty();
            }
        }
        return Optional.of(present);
    }

    /** Forgets the user's place in all other granularities, and in every one if the defence is off. */
    void keepOnly(Set<String> specs) {
        lastReported
                .rows
                .keySet()
                .removeIf(spec -> metresPerSecond.isEmpty() || !(specs.contains(spec) || spec.equals(LATEST)));
        lastReported.save();
    }
}
