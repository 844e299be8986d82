package org.vicino.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * Goes through STARTTLS as a client would. Openfire only logs a failure to bind its port, and an open port may belong
 * to another server, so it takes the certificate to show that ours is listening.
 */
final class TlsProbe {
    private static final int TIMEOUT_MILLIS = 30_000;

    private TlsProbe() {}

    static void check(InetSocketAddress address, String domain, X509Certificate certificate)
            throws IOException, GeneralSecurityException {
        String header = "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams'"
                + " version='1.0' to='" + domain + "'>";
        try (Socket plain = new Socket(Proxy.NO_PROXY)) {
            plain.connect(address, TIMEOUT_MILLIS);
            plain.setSoTimeout(TIMEOUT_MILLIS);
            exchange(plain, header, "</stream:features>");
            exchange(plain, "<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>", "/>");
            try (Socket tls = trusting(certificate).createSocket(plain, domain, address.getPort(), true)) {
                exchange(tls, header, "</stream:features>");
                exchange(tls, "</stream:stream>", "</stream:stream>");
            }
        }
    }

    private static void exchange(Socket socket, String request, String endOfReply) throws IOException {
        socket.getOutputStream().write(request.getBytes(UTF_8));
        StringBuilder reply = new StringBuilder();
        while (reply.indexOf(endOfReply) < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException("The server answered " + request + " with \"" + reply + "\" and hung up");
            }
            reply.append((char) next);
        }
    }

    private static SSLSocketFactory trusting(X509Certificate certificate) throws IOException, GeneralSecurityException {
        KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
        anchors.load(null, null);
        anchors.setCertificateEntry("server", certificate);
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(anchors);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context.getSocketFactory();
    }
}
