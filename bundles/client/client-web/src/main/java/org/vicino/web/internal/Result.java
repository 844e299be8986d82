package org.vicino.web.internal;

import java.util.Optional;
import org.vicino.api.VicinoException;

/** The reply to a script. A failure that the user can mend is a result too, and not an HTTP error. */
public record Result(Optional<Object> value, Optional<Failure> failure) {
    /** What went wrong, in words for the user. */
    public record Failure(
            VicinoException.Kind kind,
            String message,
            Optional<VicinoException.Remedy> remedy,
            Optional<String> fingerprint) {
        static Failure of(RuntimeException failure) {
            VicinoException e = failure instanceof VicinoException known
                    ? known
                    : VicinoException.invalid("Unexpected failure: " + failure);
            return new Failure(e.kind(), e.getMessage(), e.remedy(), SignInForm.fingerprint(e));
        }
    }

    public static Result of(Object value) {
        return new Result(Optional.of(value), Optional.empty());
    }

    public static Result failed(RuntimeException failure) {
        return new Result(Optional.empty(), Optional.of(Failure.of(failure)));
    }
}
