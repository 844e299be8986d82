package org.vicino.api.server;

import org.vicino.api.Bytes;

/**
 * One piece of an encrypted map, opaque to the server.
 *
 * @param pieces how many pieces of that map are stored
 * @param content exactly {@link #LENGTH} bytes
 */
public record MapPiece(int pieces, Bytes content) {
    public static final int LENGTH = 32 << 10;

    /** The most pieces of one map. They are numbered from 0. */
    public static final int MAX_PIECES = 128;
}
