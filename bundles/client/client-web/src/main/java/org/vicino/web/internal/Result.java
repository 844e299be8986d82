package org.vicino.web.internal;

import java.util.Optional;
import org.vicino.api.Detail;
import org.vicino.api.VicinoException;
import org.vicino.app.dialogue.Question;

/** The reply to a script. A failure that the user can mend is a result too, and not an HTTP error. */
public record Result(Optional<Object> value, Optional<Failure> failure) {
    /**
     * What went wrong, in words for the user.
     *
     * @param fingerprint of a certificate that was refused, which the user may choose to pin
     * @param enoughReach the shortest reach that would work
     * @param question what the user has yet to agree to
     */
    public record Failure(
            VicinoException.Kind kind,
            String message,
            Optional<VicinoException.Remedy> remedy,
            Optional<String> fingerprint,
            Optional<Integer> enoughReach,
            Optional<Question> question) {
        static Failure of(RuntimeException failure) {
            VicinoException e = failure instanceof VicinoException known
                    ? known
                    : VicinoException.invalid("Unexpected failure: " + failure);
            return new Failure(
                    e.kind(),
                    e.getMessage(),
                    e.remedy(),
                    e.detail(Detail.Certificate.class)
                            .map(refused -> refused.fingerprint().hex()),
                    e.detail(Detail.ReachTooShort.class).map(Detail.ReachTooShort::enoughMetres),
                    e.detail(Question.class));
        }
    }

    public static Result of(Object value) {
        return new Result(Optional.of(value), Optional.empty());
    }

    public static Result failed(RuntimeException failure) {
        return new Result(Optional.empty(), Optional.of(Failure.of(failure)));
    }
}
