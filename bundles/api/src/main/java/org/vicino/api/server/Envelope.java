package org.vicino.api.server;

import org.vicino.api.Bytes;
import org.vicino.api.Grant;

/**
 * A grant with the key that it carries.
 *
 * @param sealed opaque to the server; at most {@link #MAX_LENGTH} bytes
 */
public record Envelope(Grant grant, Bytes sealed) {
    public static final int MAX_LENGTH = 8192;
}
