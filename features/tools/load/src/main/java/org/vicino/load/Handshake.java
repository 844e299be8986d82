package org.vicino.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import org.vicino.api.VicinoException;
import org.vicino.scratch.TextSocket;
import org.vicino.scratch.openfire.KeyStores;
import org.vicino.scratch.openfire.OpenfireServer;

/** Opens connections to Openfire. A full XMPP library would take more of the two cores that the node is measured on. */
final class Handshake {
    private static final int TIMEOUT_MILLIS = 60_000;

    private Handshake() {}

    private interface Steps {
        TextSocket run(Socket socket) throws IOException, GeneralSecurityException;
    }

    /** As an external component (XEP-0114). */
    static Connection component(String host, int port, String domain, String secret) {
        return new Connection(
                open(host, port, socket -> {
                    TextSocket text = new TextSocket(socket);
                    String id = TextSocket.attribute(openStream(text, "jabber:component:accept", domain, ""), "id");
                    byte[] proof = MessageDigest.getInstance("SHA-1").digest((id + secret).getBytes(UTF_8));
                    text.write("<handshake>" + HexFormat.of().formatHex(proof) + "</handshake>");
                    expect(text, "<handshake");
                    return text;
                }),
                true);
    }

    /** As a client (RFC 6120): STARTTLS, SASL and a resource. */
    static Connection client(OpenfireServer server, String name, String password) {
        return new Connection(
                open(server.host(), server.port(), socket -> {
                    TextSocket plain = new TextSocket(socket);
                    openClientStream(plain, server);
                    plain.write("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>");
                    expect(plain, "<proceed");
                    TextSocket text = new TextSocket(KeyStores.clientOf(server.certificate())
                            .getSocketFactory()
                            .createSocket(socket, server.domain(), server.port(), true));
                    openClientStream(text, server);
                    text.write("<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>"
                            + Base64.getEncoder().encodeToString(("\0" + name + "\0" + password).getBytes(UTF_8))
                            + "</auth>");
                    expect(text, "<success");
                    openClientStream(text, server);
                    text.write("<iq type='set' id='bind'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>");
                    String bound = text.readThrough("</iq>");
                    if (!bound.contains("<jid>")) {
                        throw new IOException("The server bound no resource: " + bound);
                    }
                    return text;
                }),
                false);
    }

    private static TextSocket open(String host, int port, Steps steps) {
        try {
            Socket socket = new Socket(host, port);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            TextSocket text = steps.run(socket);
            socket.setSoTimeout(0);
            return text;
        } catch (IOException | GeneralSecurityException e) {
            throw new VicinoException(
                    VicinoException.Kind.UNREACHABLE, "A connection to Openfire failed: " + e.getMessage(), e);
        }
    }

    private static void openClientStream(TextSocket text, OpenfireServer server) throws IOException {
        openStream(text, "jabber:client", server.domain(), " version='1.0'");
        text.readThrough("features");
        text.readThrough("features>");
    }

    /** Returns the attributes of the server's header. */
    private static String openStream(TextSocket text, String namespace, String to, String more) throws IOException {
        text.write("<stream:stream xmlns:stream='http://etherx.jabber.org/streams' xmlns='" + namespace + "' to='" + to
                + "'" + more + ">");
        text.readThrough("<stream:stream");
        return text.readThrough(">");
    }

    private static void expect(TextSocket text, String start) throws IOException {
        String tag = text.readThrough(">");
        if (!tag.contains(start)) {
            throw new IOException("The server sent " + tag + " in place of " + start + ">.");
        }
    }
}
