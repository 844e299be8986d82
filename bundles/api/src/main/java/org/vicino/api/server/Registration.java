package org.vicino.api.server;

import org.vicino.api.Bytes;

/**
 * A user as the service provider knows one.
 *
 * @param identity the user's public keys, opaque to the server; at most {@link #MAX_IDENTITY_LENGTH} bytes
 * @param client the XMPP resource of the client that last published them; at most {@link #MAX_CLIENT_LENGTH} characters
 */
public record Registration(Bytes identity, String client) {
    public static final int MAX_IDENTITY_LENGTH = 4096;
    public static final int MAX_CLIENT_LENGTH = 64;
}
