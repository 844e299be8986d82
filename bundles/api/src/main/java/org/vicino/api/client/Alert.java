package org.vicino.api.client;

import org.vicino.api.Address;

/** A buddy has come near, or has left. An unknown answer is neither, and jitter on a cell's edge is no departure. */
public record Alert(Change change, Answer answer) {
    /** What happened. */
    public enum Change {
        CAME_NEAR,
        LEFT
    }

    public Address buddy() {
        return answer.buddy();
    }
}
