package org.vicino.host;

import java.util.List;

/**
 * One bundle as an operator sees it. All the text may come from a jar, so escape it before it goes into a page.
 *
 * @param name the symbolic name
 * @param provides such as {@code cipher aes-gcm}; of a bundle that is not running only the kinds are known
 * @param problems why a bundle that is {@link State#WAITING} does not work, or one that runs is of no use
 */
public record BundleInfo(
        String name, String version, State state, Origin origin, List<String> provides, List<String> problems) {
    public BundleInfo {
        provides = List.copyOf(provides);
        problems = List.copyOf(problems);
    }

    /** What a bundle is doing. */
    public enum State {
        RUNNING,
        /** Started, but a component lacks a service or has failed. */
        WAITING,
        STOPPED,
        /** A shipped bundle that was removed. Starting it brings it back. */
        REMOVED
    }

    /** Where a bundle comes from. */
    public enum Origin {
        /** Part of the host itself, which cannot be updated, stopped or removed. */
        RUNTIME,
        SHIPPED,
        /** Installed in place of a shipped bundle, which comes back when this is removed. */
        UPDATE,
        INSTALLED
    }
}
