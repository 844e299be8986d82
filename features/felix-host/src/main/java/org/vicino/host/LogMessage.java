package org.vicino.host;

import org.jspecify.annotations.Nullable;

/**
 * One entry of the log, from a bundle or from the framework.
 *
 * @param source the name of the logger, which is usually that of a class
 */
public record LogMessage(
        Level level, String source, String text, @Nullable Throwable cause) {
    /** How grave an entry is. Debugging entries are not passed on. */
    public enum Level {
        INFO,
        WARNING,
        ERROR
    }
}
