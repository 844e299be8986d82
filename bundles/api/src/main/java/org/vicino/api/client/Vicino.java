package org.vicino.api.client;

import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Granularity;

/** The way in, registered as a service by {@code client-bundle}. */
@ProviderType
public interface Vicino {
    /**
     * Opens the account's keys, making them the first time, and signs in over TLS.
     *
     * @throws org.vicino.api.VicinoException naming the cause, if it cannot
     */
    Session connect(Account account, Options options);

    /**
     * Opens the account's keys, making them the first time, and needs no network. The session signs in when it first has
     * something to send, and until then the user can see, pause and change the sharing.
     */
    Session open(Account account, Options options);

    /**
     * Makes a granularity as the user typed it, reading the file that it may name.
     *
     * @param notes is told of repairs to a map
     */
    Granularity granularity(String typed, Consumer<String> notes);

    /**
     * Makes a granularity from the content of a file, such as one that the user uploaded. It is the one that naming the
     * file would give.
     *
     * @param scheme {@code geojson} or {@code zones:METRES}
     * @param name what messages and notes call the file
     * @param notes is told of repairs to the map
     */
    Granularity granularity(String scheme, String name, Bytes content, Consumer<String> notes);

    default Session connect(Account account) {
        return connect(account, Options.defaults());
    }
}
