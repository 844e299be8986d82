package org.vicino.keys.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;

/** Reads what {@link FieldWriter} wrote. Whatever is wrong with the bytes, it throws {@link VicinoException}. */
final class FieldReader {
    private final Bytes bytes;
    private int offset;

    FieldReader(Bytes bytes) {
        this.bytes = bytes;
    }

    long number(int size) {
        long value = 0;
        for (byte next : raw(size).toArray()) {
            value = (value << 8) | (next & 0xff);
        }
        return value;
    }

    boolean flag() {
        return number(1) != 0;
    }

    Instant time() {
        long second = number(8);
        if (second < 0 || second > FieldWriter.MAX_SECOND) {
            throw VicinoException.invalid("It holds a time that is out of range.");
        }
        return Instant.ofEpochSecond(second);
    }

    Instant exactTime() {
        return time().plusNanos(number(4));
    }

    Optional<Duration> intervalLength() {
        long seconds = number(4);
        return seconds == 0 ? Optional.empty() : Optional.of(Interval.checkLength(Duration.ofSeconds(seconds)));
    }

    Bytes raw(int length) {
        if (length < 0 || length > remaining()) {
            throw VicinoException.invalid("It is cut short.");
        }
        offset += length;
        return bytes.slice(offset - length, offset);
    }

    Secret secret(int length) {
        return Secret.of(raw(length).toArray());
    }

    Bytes sized() {
        return raw((int) number(2));
    }

    Bytes large() {
        return raw((int) number(4));
    }

    String text() {
        String text = new String(sized().toArray(), UTF_8);
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw VicinoException.invalid("It holds a name with control characters.");
        }
        return text;
    }

    Terms terms() {
        long mode = number(1);
        if (mode < 1 || mode > FieldWriter.MODES.size()) {
            throw VicinoException.invalid("It names mode " + mode + ", which this version does not know.");
        }
        int maxSet = (int) number(2);
        String cipher = text();
        String hash = text();
        Terms terms = new Terms(FieldWriter.MODES.get((int) mode - 1), text(), cipher, hash, maxSet);
        return terms.mode() == Mode.REACH
                ? terms.withReach(new Reach((int) number(4), (int) number(1), text(), (int) number(4)))
                : terms;
    }

    <T> Optional<T> optional(Supplier<T> reader) {
        return flag() ? Optional.of(reader.get()) : Optional.empty();
    }

    void each(Runnable reader) {
        for (long count = number(4); count > 0; count--) {
            reader.run();
        }
    }

    int remaining() {
        return bytes.length() - offset;
    }
}
