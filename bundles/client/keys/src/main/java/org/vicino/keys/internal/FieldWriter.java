package org.vicino.keys.internal;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;

/** Writes big-endian numbers, and strings behind their length. */
final class FieldWriter {
    /** In the order of their numbers, from 1. */
    static final List<Mode> MODES = List.of(Mode.SEEK, Mode.HASH, Mode.REACH);

    static final long MAX_SECOND = 1L << 40;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Writes the low {@code size} bytes of the value. */
    FieldWriter number(int size, long value) {
        for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
            out.write((int) (value >>> shift));
        }
        return this;
    }

    FieldWriter flag(boolean value) {
        return number(1, value ? 1 : 0);
    }

    /** Refuses what {@link FieldReader} would, since a key file with such a time could not be opened again. */
    FieldWriter time(Instant time) {
        if (time.getEpochSecond() < 0 || time.getEpochSecond() > MAX_SECOND) {
            throw VicinoException.invalid("The time " + time + " is too far from now.");
        }
        return number(8, time.getEpochSecond());
    }

    @SuppressWarnings("JavaInstantGetSecondsGetNano")
    FieldWriter exactTime(Instant time) {
        return time(time).number(4, time.getNano());
    }

    FieldWriter intervalLength(Optional<Duration> length) {
        return number(4, length.map(Duration::toSeconds).orElse(0L));
    }

    FieldWriter raw(Bytes bytes) {
        out.writeBytes(bytes.toArray());
        return this;
    }

    FieldWriter secret(Secret secret) {
        return raw(Bytes.of(secret.reveal()));
    }

    FieldWriter sized(Bytes bytes) {
        return number(2, bytes.length()).raw(bytes);
    }

    FieldWriter large(Bytes bytes) {
        return number(4, bytes.length()).raw(bytes);
    }

    FieldWriter text(String text) {
        return sized(Bytes.utf8(text));
    }

    FieldWriter terms(Terms terms) {
        number(1, MODES.indexOf(terms.mode()) + 1)
                .number(2, terms.maxSet())
                .text(terms.cipher())
                .text(terms.hash())
                .text(terms.granularity());
        terms.reach()
                .ifPresent(reach -> number(4, reach.metres())
                        .number(1, reach.tests())
                        .text(reach.function())
                        .number(4, reach.probeCell()));
        return this;
    }

    <T> FieldWriter optional(Optional<T> value, Consumer<T> writer) {
        flag(value.isPresent());
        value.ifPresent(writer);
        return this;
    }

    <T> FieldWriter each(Collection<T> values, Consumer<T> writer) {
        number(4, values.size());
        values.forEach(writer);
        return this;
    }

    FieldWriter padTo(int multiple) {
        out.writeBytes(new byte[Math.floorMod(-out.size(), multiple)]);
        return this;
    }

    Bytes done() {
        return Bytes.of(out.toByteArray());
    }
}
