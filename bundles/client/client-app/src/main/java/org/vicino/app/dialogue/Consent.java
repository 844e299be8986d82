package org.vicino.app.dialogue;

import java.util.List;
import java.util.Optional;
import org.vicino.api.VicinoException;

/**
 * The user's answer to a {@link Question}. Other changes of sharing wait meanwhile, so a running client does not ask here:
 * it refuses, has the user asked, and gets the same call again with consent {@link #to} what she has read.
 */
@FunctionalInterface
public interface Consent {
    boolean isGiven(Question question);

    /** The token of a question that the user has said yes to, before this call. */
    default Optional<String> earlier() {
        return Optional.empty();
    }

    /** Agrees to the question with that token, and to no other. */
    static Consent to(Optional<String> token) {
        return new Consent() {
            @Override
            public boolean isGiven(Question question) {
                return token.isPresent();
            }

            @Override
            public Optional<String> earlier() {
                return token;
            }
        };
    }

    /** For when what she was asked about is no longer so, as when a timed share has ended meanwhile. */
    static VicinoException overtaken() {
        return VicinoException.invalid(
                "Nothing was changed, since things are no longer as they were when you were asked. Try again.");
    }

    /** Throws, with the question as its detail, unless there is nothing to warn of or the user agrees. */
    default void require(List<Warning> warnings) {
        Question question = Question.of(warnings.stream().distinct().toList());
        if (earlier().filter(token -> !token.equals(question.token())).isPresent()) {
            throw overtaken();
        } else if (!warnings.isEmpty() && !isGiven(question)) {
            throw VicinoException.invalid("Nothing was changed, since you have not agreed.")
                    .withDetail(question);
        }
    }
}
