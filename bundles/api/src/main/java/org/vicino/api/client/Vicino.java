package org.vicino.api.client;

import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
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
     * Makes a granularity as the user typed it, reading the file that it may name.
     *
     * @param notes is told of repairs to a map
     */
    Granularity granularity(String typed, Consumer<String> notes);

    default Session connect(Account account) {
        return connect(account, Options.defaults());
    }
}
