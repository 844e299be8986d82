package org.vicino.app.dialogue;

import java.util.List;
import java.util.Optional;
import org.vicino.api.Detail;
import org.vicino.api.VicinoException;

/**
 * What a change has brought about.
 *
 * @param lines sentences for the user
 * @param undelivered why the server has yet to hear of it, although it is saved
 */
public record Report(List<String> lines, Optional<VicinoException> undelivered) {
    public static Report of(String... lines) {
        return new Report(List.of(lines), Optional.empty());
    }

    /** Makes a change in the session. One that is saved counts as made, and any other failure is thrown. */
    public static Report after(Runnable change) {
        try {
            change.run();
            return of();
        } catch (VicinoException e) {
            if (e.detail(Detail.Undelivered.class).isEmpty()) {
                throw e;
            }
            return new Report(List.of(), Optional.of(e));
        }
    }

    /** Makes a further change. Each delivers all that is saved, so the last decides whether the server knows. */
    public Report then(Runnable change) {
        return after(change).saying(lines);
    }

    public Report saying(List<String> facts) {
        return new Report(facts, undelivered);
    }
}
