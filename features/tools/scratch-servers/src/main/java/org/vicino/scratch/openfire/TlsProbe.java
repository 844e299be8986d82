package org.vicino.scratch.openfire;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import org.vicino.scratch.TextSocket;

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
            new TextSocket(plain).exchange(header, "</stream:features>");
            new TextSocket(plain).exchange("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>", "/>");
            try (Socket tls = KeyStores.clientOf(certificate)
                    .getSocketFactory()
                    .createSocket(plain, domain, address.getPort(), true)) {
                new TextSocket(tls).exchange(header, "</stream:features>");
                new TextSocket(tls).exchange("</stream:stream>", "</stream:stream>");
            }
        }
    }
}
