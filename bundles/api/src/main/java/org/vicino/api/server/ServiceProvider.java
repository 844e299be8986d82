package org.vicino.api.server;

import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;

/** The server's side of the protocol, free of any XMPP library. A host hands it the payloads of IQ stanzas. */
@ProviderType
public interface ServiceProvider {
    /**
     * The persistent identity under which Configuration Admin holds the settings. It has no hyphen, since Karaf takes a
     * file name with one for that of a factory configuration.
     */
    String PID = "org.vicino.provider";

    /** The features to advertise through service discovery. They change as bundles come and go. */
    List<String> features();

    /**
     * Answers one request. This returns at once: the work runs on the service's own threads.
     *
     * @param sender the account that the XMPP server authenticated
     * @param payload the XML of the child of an IQ of type get or set
     * @return the XML of the result's child, or a failure with a {@link Refusal}
     */
    CompletionStage<String> handle(Address sender, String payload);

    /**
     * As {@link #handle(Address, String)}, for a host that can also write to clients unasked.
     *
     * @param notices sends an IQ of type set, given a client's full address and the XML of the child. Nobody waits for
     *     the reply.
     */
    default CompletionStage<String> handle(Address sender, String payload, BiConsumer<String, String> notices) {
        return handle(sender, payload);
    }

    /** Deletes all that is stored of an account. */
    void deleteUser(Address user);
}
