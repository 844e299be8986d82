package org.vicino.client.internal.xmpp;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jivesoftware.smack.SmackException;
import org.jivesoftware.smack.XMPPException;
import org.jivesoftware.smack.iqrequest.AbstractIqRequestHandler;
import org.jivesoftware.smack.iqrequest.IQRequestHandler;
import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.StanzaError;
import org.jivesoftware.smack.packet.UnparsedIQ;
import org.jspecify.annotations.Nullable;
import org.jxmpp.jid.Jid;
import org.jxmpp.jid.impl.JidCreate;
import org.jxmpp.stringprep.XmppStringprepException;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Stanza;
import org.vicino.wire.Wire;

/** One XMPP connection to the service provider. Once it is lost it stays lost: open another. */
public final class Link implements AutoCloseable {
    private static final String PING = "urn:xmpp:ping";
    private static final Duration REPLY_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(5);

    /** ejabberd reads 3,000 bytes a second from a client, as it is shipped. */
    private static final int SLOWEST_BYTES_A_SECOND = 2500;

    private final Options options;
    private final SturdyConnection connection;
    private final AtomicLong unansweredBytes = new AtomicLong();
    private volatile String service = "";
    private volatile boolean abandoned;

    private Link(Account account, String resource, Options options, Consumer<VicinoException> problems) {
        this.options = options;
        this.connection = Login.open(
                account,
                resource,
                configuration -> new SturdyConnection(
                        configuration, this::received, why -> problems.accept(VicinoException.invalid(why))));
    }

    /**
     * Logs in and finds the service provider.
     *
     * @param changed hears the service provider's notices
     */
    public static Link open(
            Account account, String resource, Options options, Consumer<VicinoException> problems, Runnable changed) {
        Link link = new Link(account, resource, options, problems);
        try {
            link.answerPings();
            link.hearNotices(changed);
            link.service = new ServiceFinder(account, link::probe).find();
            return link;
        } catch (RuntimeException e) {
            link.close();
            throw e;
        }
    }

    public boolean isOpen() {
        return !abandoned && connection.isConnected() && connection.isAuthenticated();
    }

    /** Counts the connection as lost, as it is when its network has gone. Nothing is sent until it is closed. */
    public void abandon() {
        abandoned = true;
    }

    /** The address that the server bound, which may be spelt otherwise than the user's. */
    public Address user() {
        return Address.of(connection.getUser().asEntityBareJidString());
    }

    public String resource() {
        return connection.getUser().getResourcepart().toString();
    }

    public String service() {
        return service;
    }

    /** The features that the service provider has right now. */
    public Set<String> features() {
        return Discovery.FEATURES.read(request(Discovery.FEATURES.query(), false));
    }

    /** Sends a payload to the service provider, and returns the payload of its result. */
    public String request(String payload, boolean set) {
        // A request also waits behind those that the server has yet to read.
        Duration reading = Duration.ofSeconds(unansweredBytes.addAndGet(payload.length()) / SLOWEST_BYTES_A_SECOND);
        try {
            return payload(exchange(service, payload, set, REPLY_TIMEOUT.plus(reading)));
        } catch (XMPPException.XMPPErrorException e) {
            throw refusal(e.getStanzaError());
        } catch (SmackException.NoResponseException e) {
            // The likeliest cause is a connection that died unnoticed.
            connection.instantShutdown();
            throw new VicinoException(Kind.UNREACHABLE, "The server did not answer in time.", e);
        } finally {
            unansweredBytes.addAndGet(-payload.length());
        }
    }

    /** Whether another client of this account is online with that resource. */
    public boolean isOnline(String resource) {
        String other = user() + "/" + resource;
        try {
            // Openfire 4 passes the reply only to a client that has shown its presence to the sender.
            connection.trySendStanza(connection
                    .getStanzaFactory()
                    .buildPresenceStanza()
                    .to(jid(other))
                    .build());
            exchange(other, "<ping xmlns='" + PING + "'/>", false, PROBE_TIMEOUT);
            return true;
        } catch (XMPPException.XMPPErrorException | SmackException.NoResponseException e) {
            return false;
        } catch (SmackException.NotConnectedException e) {
            throw lost(e);
        }
    }

    @Override
    public void close() {
        connection.setReplyTimeout(Duration.ofSeconds(1).toMillis());
        if (connection.isConnected()) {
            connection.disconnect();
        }
    }

    SturdyConnection connection() {
        return connection;
    }

    private String probe(String target, String query)
            throws XMPPException.XMPPErrorException, SmackException.NoResponseException {
        return payload(exchange(target, query, false, PROBE_TIMEOUT));
    }

    private IQ exchange(String to, String payload, boolean set, Duration timeout)
            throws XMPPException.XMPPErrorException, SmackException.NoResponseException {
        IQ request = RawIq.of(payload);
        request.setType(set ? IQ.Type.set : IQ.Type.get);
        request.setTo(jid(to));
        if (to.equals(service)) {
            options.tap()
                    .ifPresent(tap -> tap.accept(new Stanza(
                            options.clock().instant(),
                            connection.getUser().toString(),
                            to,
                            request.toXML("jabber:client").toString())));
        }
        try {
            return connection.createStanzaCollectorAndSend(request).nextResultOrThrow(timeout.toMillis());
        } catch (SmackException.NotConnectedException e) {
            throw lost(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new VicinoException(Kind.UNREACHABLE, "Interrupted while waiting for the server.", e);
        }
    }

    private void received(org.jivesoftware.smack.packet.Stanza stanza, String xml) {
        if (stanza.getFrom() != null && stanza.getFrom().toString().equals(service)) {
            options.tap()
                    .ifPresent(tap -> tap.accept(
                            new Stanza(options.clock().instant(), service, String.valueOf(stanza.getTo()), xml)));
        }
    }

    /** Lets the server, and the account's next client, see that this one is alive. */
    private void answerPings() {
        connection.registerIQRequestHandler(
                new AbstractIqRequestHandler("ping", PING, IQ.Type.get, IQRequestHandler.Mode.async) {
                    @Override
                    public IQ handleIQRequest(IQ ping) {
                        return IQ.createResultIQ(ping);
                    }
                });
    }

    /** A notice says only that something has changed, and counts only if it comes from the service provider. */
    private void hearNotices(Runnable changed) {
        connection.registerIQRequestHandler(
                new AbstractIqRequestHandler("changed", Wire.NAMESPACE, IQ.Type.set, IQRequestHandler.Mode.async) {
                    @Override
                    public IQ handleIQRequest(IQ notice) {
                        if (notice.getFrom() == null
                                || !notice.getFrom().toString().equals(service)) {
                            return IQ.createErrorResponse(notice, StanzaError.Condition.service_unavailable);
                        }
                        changed.run();
                        return IQ.createResultIQ(notice);
                    }
                });
    }

    private static VicinoException lost(SmackException cause) {
        return new VicinoException(Kind.UNREACHABLE, "The connection to the server was lost.", cause);
    }

    private static String payload(IQ result) {
        if (result instanceof UnparsedIQ unparsed) {
            return unparsed.getContent().toString();
        }
        throw new VicinoException(Kind.REFUSED, "The server's reply is malformed: it is empty.");
    }

    private static VicinoException refusal(@Nullable StanzaError error) {
        if (error == null) {
            return new VicinoException(Kind.REFUSED, "The server refused, and gave no reason.");
        }
        String text = error.getDescriptiveText();
        String why = text == null
                ? error.getCondition() + "."
                : text.substring(0, Math.min(text.length(), 400)).replaceAll("\\p{C}", " ");
        return switch (error.getCondition()) {
            case remote_server_not_found, remote_server_timeout, service_unavailable, item_not_found ->
                new Declined(Kind.NO_SERVICE, "The Vicino service is not running: " + why, error);
            default -> new Declined(Kind.REFUSED, "The server refused: " + why, error);
        };
    }

    static Jid jid(String text) {
        try {
            return JidCreate.from(text);
        } catch (XmppStringprepException e) {
            throw VicinoException.invalid("'" + text + "' is no XMPP address.");
        }
    }
}
