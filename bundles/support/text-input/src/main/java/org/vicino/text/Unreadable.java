package org.vicino.text;

import org.vicino.api.Detail;
import org.vicino.api.VicinoException;

/**
 * A value is not of the kind that was wanted, so a table may be mended by deleting its row.
 *
 * @param advice the rest of a sentence that starts with the value, and then what to write, without the last full stop
 */
record Unreadable(String advice) implements Detail {
    static VicinoException because(String advice) {
        return VicinoException.invalid(advice + ".").withDetail(new Unreadable(advice));
    }
}
