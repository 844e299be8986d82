package org.vicino.app.dialogue;

import java.util.List;
import java.util.stream.Collectors;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;

/**
 * What the user must know before a change is made. It is the detail of the failure if she has not agreed.
 *
 * @param token stands for exactly these warnings, so that an answer cannot be taken for one to others
 */
public record Question(List<Warning> warnings, String token) implements Detail {
    static Question of(List<Warning> warnings) {
        String all = warnings.stream().map(Warning::text).collect(Collectors.joining("\n"));
        return new Question(warnings, Bytes.utf8(all).sha256().slice(0, 12).hex());
    }

    public boolean needsAnswer() {
        return warnings.stream().anyMatch(Warning::needsAnswer);
    }
}
