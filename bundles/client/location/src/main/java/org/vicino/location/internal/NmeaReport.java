package org.vicino.location.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vicino.api.geo.Position;

/**
 * What one sentence says.
 *
 * @param address the talker and the type, such as GPRMC
 * @param wholeSeconds whether the time was written without a fraction
 * @param date absent from a void sentence, since a receiver without a fix makes one up
 * @param position absent from a void sentence, even if that has coordinates
 */
record NmeaReport(
        NmeaType type,
        String address,
        long line,
        Optional<LocalTime> time,
        boolean wholeSeconds,
        Optional<LocalDate> date,
        Optional<Position> position,
        OptionalDouble accuracy) {

    boolean isVoid() {
        return type.locates() && position.isEmpty();
    }

    Optional<Instant> instant() {
        return date.flatMap(day -> time.map(at -> day.atTime(at).toInstant(ZoneOffset.UTC)));
    }

    /** The first instant from the given one on at which UTC shows this sentence's time of day. */
    Optional<Instant> firstInstantFrom(Instant earliest) {
        return time.map(at -> earliest.atOffset(ZoneOffset.UTC).with(at).toInstant())
                .map(instant -> instant.isBefore(earliest) ? instant.plus(Duration.ofDays(1)) : instant);
    }

    /** Whether nothing shows that the two are about different moments. */
    boolean agreesWith(NmeaReport other) {
        if (date.isPresent() && other.date.isPresent() && !date.equals(other.date)) {
            return false;
        }
        if (time.isEmpty() || other.time.isEmpty()) {
            return true;
        }
        return (wholeSeconds || other.wholeSeconds)
                ? time.get().toSecondOfDay() == other.time.get().toSecondOfDay()
                : Math.abs(time.get().toNanoOfDay() - other.time.get().toNanoOfDay()) < 10_000_000;
    }
}
