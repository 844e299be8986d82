package org.vicino.client.core.host;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Session;
import org.vicino.wire.Request;
import org.vicino.wire.Response;

/** One account's way to the service provider. Methods throw {@link VicinoException}, and any thread may call them. */
public interface Transport extends AutoCloseable {
    /** Logs in and finds the service provider, in place of a connection that was lost. */
    void connect();

    boolean isConnected();

    /** This client's XMPP resource, which is the same for all its connections. */
    String client();

    /** Whether another client of this account is online with that resource. */
    boolean isOnline(String client);

    /** The features that the service provider has right now. */
    Set<String> features();

    /** If the request has to be sent again, it is the same bytes. */
    Response exchange(Request<?> request);

    /**
     * As {@link Session#goOnline}.
     *
     * @param approved who may see the user's presence without a further question
     * @param guard runs work that no caller waits for, and reports its failure
     */
    Chat goOnline(Predicate<Address> approved, Consumer<Chat.Message> inbox, Consumer<Runnable> guard);

    /** The way to this server and its service provider, without an inviter. */
    Invitation directions();

    /** Those on the roster. A session that is not online fetches them. */
    List<Address> roster();

    void removeFromRoster(Address contact);

    /** Sets who hears, on any thread, the server's notices that a grant to the user has changed. */
    void onChanged(Runnable listener);

    /** Sets who hears of failures that no caller waits for. */
    void onProblem(Consumer<VicinoException> listener);

    /** After this, nothing connects again. */
    @Override
    void close();
}
