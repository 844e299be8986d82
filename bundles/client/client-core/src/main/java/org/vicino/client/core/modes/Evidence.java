package org.vicino.client.core.modes;

import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.client.Answer;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.keys.HeldKeys;
import org.vicino.client.core.wall.Outcome;

/** All that is needed to work out the answer about one buddy, with no further use of the server or the keyring. */
public interface Evidence {
    HeldKeys keys();

    /** Opens the buddy's report, in a window. */
    Outcome<Report> open(UpdateCipher cipher);

    /**
     * Works out the answer, in a window.
     *
     * @param then goes on with the answer, and is run again with the rest if a bundle is unloaded under it
     */
    <T> Outcome<T> answer(Question question, Address buddy, Report report, Function<Answer, T> then);
}
