package org.vicino.scratch.mock;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.Socket;
import java.util.Base64;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLSocket;

/** One client's stream. It understands XML only as Smack writes it. */
final class MockConnection {
    private static final String XMPP = "urn:ietf:params:xml:ns:xmpp-";

    private final MockXmppServer server;
    private volatile Socket socket;
    private volatile String address = "";
    private Reader reader;
    private String user = "";

    MockConnection(MockXmppServer server, Socket socket) throws IOException {
        this.server = server;
        this.socket = socket;
        this.reader = reader(socket);
        socket.setTcpNoDelay(true);
    }

    String address() {
        return address;
    }

    void serve() {
        try {
            for (String element = next(); !element.startsWith("</"); element = next()) {
                handle(element);
            }
            address = "";
            send("</stream:stream>");
        } catch (IOException gone) {
            address = "";
        }
        close();
    }

    synchronized void send(String xml) {
        try {
            socket.getOutputStream().write(xml.getBytes(UTF_8));
        } catch (IOException gone) {
            close();
        }
    }

    void close() {
        try {
            socket.close();
        } catch (IOException gone) {
            address = "";
        }
    }

    private void handle(String element) throws IOException {
        if (element.startsWith("<stream:stream")) {
            send("<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' id='mock' from='"
                    + MockXmppServer.DOMAIN + "' version='1.0'><stream:features>" + features() + "</stream:features>");
        } else if (element.startsWith("<starttls")) {
            send("<proceed xmlns='" + XMPP + "tls'/>");
            SSLSocket secure = (SSLSocket)
                    server.tls().orElseThrow().getSocketFactory().createSocket(socket, null, socket.getPort(), true);
            secure.setUseClientMode(false);
            socket = secure;
            reader = reader(secure);
        } else if (element.startsWith("<auth")) {
            String[] parts = new String(Base64.getDecoder().decode(inside(element)), UTF_8).split("\0", -1);
            user = parts[2].equals(server.password) ? parts[1] : "";
            send(
                    user.isEmpty()
                            ? "<failure xmlns='" + XMPP + "sasl'><not-authorized/></failure>"
                            : "<success xmlns='" + XMPP + "sasl'/>");
        } else if (element.startsWith("<iq")) {
            handleIq(element);
        }
    }

    private void handleIq(String iq) {
        String to = attribute(iq, "to");
        if (address.isEmpty()) {
            address = user + "@" + MockXmppServer.DOMAIN + "/" + inside(inside(inside(iq)));
            reply(iq, "<bind xmlns='" + XMPP + "bind'><jid>" + address + "</jid></bind>");
        } else if (!to.isEmpty() && !to.contains(MockXmppServer.DOMAIN)) {
            reply(iq, MockXmppServer.error("cancel", "remote-server-not-found", "This server talks to no other."));
        } else if (Set.of("get", "set").contains(attribute(iq, "type"))) {
            server.route(address, to, inside(iq), iq)
                    .ifPresent(answer -> answer.thenAccept(payload -> reply(iq, payload)));
        } else if (attribute(iq, "id").equals("notice")) {
            server.unanswered.remove(address);
        } else {
            server.forward(address, to, iq);
        }
    }

    private void reply(String iq, String payload) {
        String to = attribute(iq, "to");
        send("<iq type='" + (payload.startsWith("<error") ? "error" : "result") + "' id='" + attribute(iq, "id")
                + "' to='" + address + "'" + (to.isEmpty() ? "" : " from='" + to + "'") + ">" + payload + "</iq>");
    }

    private String features() {
        if (!(socket instanceof SSLSocket) && server.tls().isPresent()) {
            return "<starttls xmlns='" + XMPP + "tls'/>";
        }
        return user.isEmpty()
                ? "<mechanisms xmlns='" + XMPP + "sasl'><mechanism>"
                        + String.join("</mechanism><mechanism>", server.mechanisms) + "</mechanism></mechanisms>"
                : "<bind xmlns='" + XMPP + "bind'/>";
    }

    /** Reads a whole element, or the start or end of the stream. */
    private String next() throws IOException {
        StringBuilder xml = new StringBuilder();
        int depth = 0;
        for (int next = reader.read(); next >= 0; next = reader.read()) {
            xml.append((char) next);
            if (next == '>') {
                String tag = xml.substring(xml.lastIndexOf("<"));
                if (tag.startsWith("</")) {
                    depth--;
                } else if (!tag.endsWith("/>") && !tag.startsWith("<?") && !tag.startsWith("<stream:stream")) {
                    depth++;
                }
                if (depth <= 0) {
                    return xml.toString().strip();
                }
            }
        }
        throw new EOFException();
    }

    private static Reader reader(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    private static String inside(String element) {
        return element.endsWith("/>") ? "" : element.substring(element.indexOf('>') + 1, element.lastIndexOf("</"));
    }

    private static String attribute(String element, String name) {
        Matcher value = Pattern.compile("^<[^>]* " + name + "='([^']*)'").matcher(element);
        return value.find() ? value.group(1) : "";
    }
}
