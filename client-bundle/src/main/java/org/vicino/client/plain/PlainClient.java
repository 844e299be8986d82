package org.vicino.client.plain;

import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.client.internal.SmackVicino;

/** Wires the client with the granularities and algorithms that {@link ServiceLoader} finds. */
public final class PlainClient {
    private PlainClient() {}

    public static Vicino create(Keyrings keyrings, Sleeper sleeper) {
        return new SmackVicino(keyrings, sleeper);
    }
}
