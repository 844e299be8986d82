package org.vicino.evaluation.movement;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.client.Options;
import org.vicino.api.geo.Fix;

/** One mover's fixes: at least one. Times are seconds since 1970. */
public final class Track {
    private static final long EXPIRY = Options.defaults().fixExpiry().toSeconds();

    private final long[] times;
    private final List<Spot> spots;
    private final double phase;

    /**
     * Makes a track.
     *
     * @param times strictly ascending
     * @param phase where in each interval the mover sends updates, from 0 to 1
     */
    public Track(long[] times, List<Spot> spots, double phase) {
        this.times = times.clone();
        this.spots = List.copyOf(spots);
        this.phase = phase;
    }

    /** Where a client takes the mover to be: at the last fix, until that expires. */
    public @Nullable Spot at(long time) {
        int index = lastIndex(time);
        return index < 0 || time - times[index] > EXPIRY ? null : spots.get(index);
    }

    /** The last fix, however old. */
    public Optional<Fix> lastFix(long time) {
        int index = lastIndex(time);
        return index < 0
                ? Optional.empty()
                : Optional.of(new Fix(spots.get(index).position(), Instant.ofEpochSecond(times[index])));
    }

    /** The last fix however old, or else the first: for a mover who has to be somewhere. */
    public Spot heldAt(long time) {
        return spots.get(Math.max(0, lastIndex(time)));
    }

    /** The second of each interval at which the update goes out. As in the client, it is never the first. */
    public long updateSecond(int interval) {
        return 1 + (long) (phase * (interval - 1));
    }

    public LongStream times() {
        return Arrays.stream(times);
    }

    private int lastIndex(long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 2;
    }
}
