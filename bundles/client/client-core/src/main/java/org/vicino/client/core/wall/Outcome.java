package org.vicino.client.core.wall;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Doubt;

/** A value, or the reason why the answer that needs it is unknown. */
public sealed interface Outcome<T> {
    /** The value. */
    record Known<T>(T known) implements Outcome<T> {}

    /** Why there is none. */
    record Unknown<T>(Doubt why) implements Outcome<T> {}

    static <T> Outcome<T> of(T value) {
        return new Known<>(value);
    }

    static <T> Outcome<T> unknown(Doubt.Reason reason, String text) {
        return new Unknown<>(new Doubt(reason, text));
    }

    /** The update is missing, or is under keys that the user does not hold. */
    static <T> Outcome<T> noUpdate() {
        return unknown(Doubt.Reason.NO_UPDATE, "There is no recent update from them.");
    }

    static <T> Outcome<T> outOfDate() {
        return unknown(Doubt.Reason.BAD_UPDATE, "The server sent an update of theirs that is out of date.");
    }

    static <T> Outcome<T> malformedReply() {
        return unknown(Doubt.Reason.BAD_UPDATE, "The server's reply to the test is malformed.");
    }

    /** Runs work that uses providers and one buddy's terms. However they fail, no other buddy is touched. */
    static <T> Outcome<T> attempt(Supplier<Outcome<T>> work) {
        try {
            return work.get();
        } catch (VicinoException e) {
            return unknown(Doubt.Reason.UNSUPPORTED, e.getMessage());
        } catch (RuntimeException | Error e) {
            return unknown(Doubt.Reason.UNSUPPORTED, "A provider failed: " + e);
        }
    }

    /** The values that are there, in the same order. */
    static <K, T> Map<K, T> known(Map<K, Outcome<T>> outcomes) {
        Map<K, T> values = new LinkedHashMap<>();
        outcomes.forEach((key, outcome) -> outcome.value().ifPresent(value -> values.put(key, value)));
        return values;
    }

    default <R> Outcome<R> then(Function<T, Outcome<R>> next) {
        return this instanceof Known<T> found ? next.apply(found.known()) : new Unknown<>(doubt().orElseThrow());
    }

    default <R> Outcome<R> map(Function<T, R> change) {
        return then(value -> of(change.apply(value)));
    }

    default Optional<T> value() {
        return this instanceof Known<T> found ? Optional.of(found.known()) : Optional.empty();
    }

    default Optional<Doubt> doubt() {
        return this instanceof Unknown<T> missing ? Optional.of(missing.why()) : Optional.empty();
    }
}
