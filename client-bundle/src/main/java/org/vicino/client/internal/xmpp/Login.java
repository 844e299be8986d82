package org.vicino.client.internal.xmpp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import org.jivesoftware.smack.ConnectionConfiguration;
import org.jivesoftware.smack.SASLAuthentication;
import org.jivesoftware.smack.SmackException;
import org.jivesoftware.smack.XMPPException;
import org.jivesoftware.smack.sasl.SASLError;
import org.jivesoftware.smack.sasl.SASLErrorException;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.jivesoftware.smack.xml.SmackXmlParser;
import org.jivesoftware.smack.xml.stax.StaxXmlPullParserFactory;
import org.jxmpp.stringprep.XmppStringprepException;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Account;

/** Connects and authenticates over TLS, and says in plain words why it could not. */
final class Login {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** Those that take a password. Smack would try GSSAPI first wherever it is offered, and never fall back. */
    private static final List<String> MECHANISMS = List.of("SCRAM-SHA-1", "DIGEST-MD5", "CRAM-MD5", "PLAIN");

    static {
        // Smack would look for its parser with ServiceLoader, which does not see into a bundle.
        SmackXmlParser.setXmlPullParserFactory(new StaxXmlPullParserFactory());
    }

    private final Account account;
    private final ServerTrust trust;

    private Login(Account account) {
        this.account = account;
        this.trust = new ServerTrust(account.pin());
    }

    static SturdyConnection open(
            Account account, String resource, Function<XMPPTCPConnectionConfiguration, SturdyConnection> factory) {
        if (account.password().length() == 0) {
            throw new VicinoException(Kind.NOT_AUTHORIZED, "The password of " + account.address() + " is needed.")
                    .withRemedy(VicinoException.Remedy.PASSWORD);
        }
        SmackThreads.start();
        Login login = new Login(account);
        SturdyConnection connection = factory.apply(login.configuration(resource));
        connection.setReplyTimeout(TIMEOUT.toMillis());
        try {
            connection.connect().login();
            return connection;
        } catch (SmackException | XMPPException | IOException | InterruptedException e) {
            connection.instantShutdown();
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw login.explain(e);
        }
    }

    private XMPPTCPConnectionConfiguration configuration(String resource) {
        try {
            XMPPTCPConnectionConfiguration.Builder builder = XMPPTCPConnectionConfiguration.builder()
                    .setXmppDomain(account.address().domain())
                    .setUsernameAndPassword(
                            account.address().name(),
                            new String(account.password().reveal(), UTF_8))
                    .setResource(resource)
                    .setSecurityMode(ConnectionConfiguration.SecurityMode.required)
                    .addEnabledSaslMechanism(mechanisms())
                    .setCustomX509TrustManager(trust)
                    // There is no client certificate, and Smack would search the platform's key stores for one.
                    .setKeyManagers(new KeyManager[0])
                    .setConnectTimeout((int) TIMEOUT.toMillis())
                    // The default would tell the server this machine's country.
                    .setLanguage(Locale.ENGLISH)
                    // Without presence, the server goes on keeping the user's chat for other clients.
                    .setSendPresence(false);
            account.server()
                    .ifPresent(server -> builder.setHost(server.getHostString()).setPort(server.getPort()));
            if (account.pin().isPresent()) {
                // A pin names the certificate itself, whatever host names it holds.
                builder.setHostnameVerifier((host, session) -> true);
            }
            return builder.build();
        } catch (XmppStringprepException | RuntimeException e) {
            throw new VicinoException(
                    Kind.INVALID, account.address() + " at " + where() + " is no valid XMPP account.", e);
        }
    }

    /** Android lacks the two with MD5. */
    private static List<String> mechanisms() {
        return MECHANISMS.stream()
                .filter(SASLAuthentication::isSaslMechanismRegistered)
                .toList();
    }

    private VicinoException explain(Exception failure) {
        if (failure instanceof SASLErrorException sasl) {
            SASLError error = sasl.getSASLFailure().getSASLError();
            return error == SASLError.temporary_auth_failure
                    ? new VicinoException(Kind.UNREACHABLE, where() + " cannot check passwords right now.", failure)
                    : new VicinoException(
                                    Kind.NOT_AUTHORIZED,
                                    error == SASLError.not_authorized
                                            ? "Wrong password for " + account.address()
                                                    + ", or there is no such account."
                                            : "The server refused the login of " + account.address() + ": " + error
                                                    + ".",
                                    failure)
                            .withRemedy(VicinoException.Remedy.PASSWORD);
        }
        if (failure instanceof SmackException.SmackSaslException
                && String.valueOf(failure.getMessage()).startsWith("No supported")) {
            return new VicinoException(
                    Kind.UNSUPPORTED,
                    where() + " offers no way to sign in with a password. Vicino needs one of "
                            + String.join(", ", mechanisms()) + ".",
                    failure);
        }
        if (failure instanceof SmackException.SecurityRequiredByClientException) {
            return new VicinoException(
                    Kind.UNTRUSTED, where() + " does not offer TLS, which Vicino requires.", failure);
        }
        List<Throwable> causes = causes(failure);
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            String why = account.pin().isPresent()
                    ? " is not the pinned one."
                    : " is not trusted for " + account.address().domain()
                            + ": it is self-signed, expired or for another name.";
            VicinoException refused = new VicinoException(
                            Kind.UNTRUSTED,
                            "The certificate of " + where() + why + " If its operator confirms the SHA-256 fingerprint "
                                    + trust.shown().map(Bytes::hex).orElse("(none)") + ", pin that.",
                            failure)
                    .withRemedy(VicinoException.Remedy.PIN);
            return trust.shown()
                    .map(Detail.Certificate::new)
                    .map(refused::withDetail)
                    .orElse(refused);
        }
        return new VicinoException(
                        Kind.UNREACHABLE, "Cannot reach the server " + where() + ": " + why(causes) + ".", failure)
                .withRemedy(VicinoException.Remedy.SERVER);
    }

    private static String why(List<Throwable> causes) {
        Throwable last = causes.get(causes.size() - 1);
        if (last instanceof XMPPException.StreamErrorException stream) {
            return "it answered " + stream.getStreamError().getCondition();
        } else if (last instanceof SmackException.NoResponseException) {
            return "it does not answer as an XMPP server";
        } else if (last instanceof UnknownHostException || last instanceof SmackException.ConnectionException) {
            return "its name cannot be resolved";
        } else if (last instanceof java.net.SocketException || last instanceof java.net.SocketTimeoutException) {
            return String.valueOf(last.getMessage()).toLowerCase(Locale.ROOT);
        } else if (causes.stream().anyMatch(javax.net.ssl.SSLException.class::isInstance)) {
            return "the TLS handshake failed (" + last.getMessage() + ")";
        }
        return "it closed the connection, or does not speak XMPP";
    }

    private static List<Throwable> causes(Throwable failure) {
        Throwable first = failure instanceof SmackException.EndpointConnectionException endpoints
                        && !endpoints.getConnectionExceptions().isEmpty()
                ? endpoints.getConnectionExceptions().get(0).getException()
                : failure;
        return Stream.iterate(first, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
    }

    private String where() {
        return account.server()
                .map(server -> server.getHostString() + ":" + server.getPort())
                .orElse(account.address().domain());
    }
}
