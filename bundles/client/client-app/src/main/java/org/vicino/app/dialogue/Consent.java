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

    /** Agrees to the question with that token, and to no other. */
    static Consent to(Optional<String> token) {
        return question -> token.equals(Optional.of(question.token()));
    }

    /** Throws, with the question as its detail, unless there is nothing to warn of or the user agrees. */
    default void require(List<Warning> warnings) {
        Question question = Question.of(warnings.stream().distinct().toList());
        if (!warnings.isEmpty() && !isGiven(question)) {
            throw VicinoException.invalid("Nothing was changed, since you have not agreed.")
                    .withDetail(question);
        }
    }
}
