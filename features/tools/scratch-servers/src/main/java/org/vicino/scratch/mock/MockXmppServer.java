package org.vicino.scratch.mock;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;

/**
 * Just enough of an XMPP server, in this process and on loopback, for tests that need one to lie or to be quick: TLS,
 * logins, and IQs to one component and between clients. Every account exists, with the password {@link #PASSWORD}.
 */
public final class MockXmppServer implements AutoCloseable {
    public static final String DOMAIN = "mock.test";
    public static final String SERVICE = "vicino." + DOMAIN;
    public static final String PASSWORD = "secret";

    private final ServerSocket listener;
    private final Identity identity;
    private final Supplier<List<String>> features;
    private final BiFunction<String, String, CompletionStage<String>> service;
    private final Set<MockConnection> connections = ConcurrentHashMap.newKeySet();
    final Queue<String> unanswered = new ConcurrentLinkedQueue<>();
    private volatile boolean tls = true;
    private volatile boolean routing = true;
    private volatile Optional<String> discoveryError = Optional.empty();
    volatile List<String> mechanisms = List.of("PLAIN");
    volatile String password = PASSWORD;

    /**
     * Starts listening.
     *
     * @param features what the component advertises; with none, the server has no component
     * @param service takes a sender's bare address and a payload, and gives the result's payload or an {@link #error}
     */
    public MockXmppServer(Supplier<List<String>> features, BiFunction<String, String, CompletionStage<String>> service)
            throws IOException {
        this.features = features;
        this.service = service;
        this.identity = Identity.shared();
        this.listener = new ServerSocket(0, 50, InetAddress.getByName(host()));
        start(this::accept);
    }

    public static String error(String type, String condition, String text) {
        String namespace = " xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'";
        return "<error type='" + type + "'><" + condition + namespace + "/><text" + namespace + ">"
                + text.replace("&", "&amp;").replace("<", "&lt;") + "</text></error>";
    }

    public String host() {
        return "127.0.0.1";
    }

    public int port() {
        return listener.getLocalPort();
    }

    public String pin() {
        return identity.pin();
    }

    public void offerTls(boolean offered) {
        tls = offered;
    }

    /** Whether IQs pass between clients. Without them, a client cannot see that another is online. */
    public void routeBetweenClients(boolean routed) {
        routing = routed;
    }

    /** Writes any text into the streams of an account's clients. */
    public void inject(String account, String xml) {
        connections.stream()
                .filter(each -> each.address().startsWith(account + "/"))
                .forEach(each -> each.send(xml));
    }

    /** Sends an IQ of type set from the component to a client. */
    public void notice(String client, String child) {
        unanswered.add(client);
        forward(SERVICE, client, "<iq type='set' id='notice' to='" + client + "'>" + child + "</iq>");
    }

    /** Whether each client that is connected has answered every notice to it. */
    public boolean areNoticesAnswered() {
        return Collections.disjoint(unanswered, online());
    }

    /** The SASL mechanisms that are offered. Only PLAIN works. */
    public void offerMechanisms(List<String> offered) {
        mechanisms = offered;
    }

    /** Changes the password of every account. */
    public void setPassword(String changed) {
        password = changed;
    }

    /** Answers the discovery of the component's features with this {@link #error}, if there is one. */
    public void failDiscovery(Optional<String> error) {
        discoveryError = error;
    }

    /** The full addresses of the clients that are connected. */
    public Set<String> online() {
        return connections.stream().map(MockConnection::address).collect(Collectors.toSet());
    }

    public void dropConnections() {
        connections.forEach(MockConnection::close);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        dropConnections();
    }

    Optional<SSLContext> tls() {
        return tls ? Optional.of(identity.context()) : Optional.empty();
    }

    /** Answers a request, or passes it on to another client and returns nothing. */
    Optional<CompletionStage<String>> route(String from, String to, String payload, String stanza) {
        String disco = "<query xmlns='http://jabber.org/protocol/disco#";
        if (to.equals(DOMAIN) && payload.startsWith(disco + "items")) {
            return now(
                    disco + "items'>" + (features.get().isEmpty() ? "" : "<item jid='" + SERVICE + "'/>") + "</query>");
        } else if (to.equals(SERVICE) && payload.startsWith(disco + "info") && discoveryError.isPresent()) {
            return now(discoveryError.get());
        } else if (to.equals(SERVICE) && payload.startsWith(disco + "info")) {
            return now(features.get().stream()
                    .map(feature -> "<feature var='" + feature + "'/>")
                    .collect(Collectors.joining("", disco + "info'>", "</query>")));
        } else if (to.isEmpty() && payload.startsWith("<query xmlns='jabber:iq:roster'")) {
            return now("<query xmlns='jabber:iq:roster'/>");
        } else if (to.equals(SERVICE)) {
            return Optional.of(service.apply(from.substring(0, from.indexOf('/')), payload));
        }
        return forward(from, to, stanza)
                ? Optional.empty()
                : now(error("cancel", "service-unavailable", "Nobody is there."));
    }

    boolean forward(String from, String to, String stanza) {
        Optional<MockConnection> target = connections.stream()
                .filter(each -> routing && each.address().equals(to))
                .findFirst();
        target.ifPresent(found -> found.send("<iq from='" + from + "'" + stanza.substring("<iq".length())));
        return target.isPresent();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                MockConnection connection = new MockConnection(this, listener.accept());
                connections.add(connection);
                start(() -> {
                    connection.serve();
                    connections.remove(connection);
                });
            } catch (IOException closed) {
                return;
            }
        }
    }

    private static Optional<CompletionStage<String>> now(String payload) {
        return Optional.of(CompletableFuture.completedFuture(payload));
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "mock-xmpp");
        thread.setDaemon(true);
        thread.start();
    }
}
