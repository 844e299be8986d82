package org.vicino.api.client;

import org.osgi.annotation.versioning.ProviderType;

/** The way in, registered as a service by {@code client-bundle}. */
@ProviderType
public interface Vicino {
    /**
     * Opens the account's keys, making them the first time, and signs in over TLS.
     *
     * @throws org.vicino.api.VicinoException naming the cause, if it cannot
     */
    Session connect(Account account, Options options);

    default Session connect(Account account) {
        return connect(account, Options.defaults());
    }
}
