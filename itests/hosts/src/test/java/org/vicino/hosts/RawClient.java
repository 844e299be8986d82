package org.vicino.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.util.Base64;
import org.vicino.api.Address;

/** A signed-in user who can send any text. */
final class RawClient implements AutoCloseable {
    private final Socket socket;

    RawClient(Address user, int port) throws IOException {
        socket = new Socket("127.0.0.1", port);
        socket.setSoTimeout((int) Program.PATIENCE.toMillis());
        String header = "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='"
                + user.domain() + "' version='1.0'>";
        String plain = Base64.getEncoder().encodeToString(("\0" + user.name() + "\0" + Users.PASSWORD).getBytes(UTF_8));
        exchange(header, "</stream:features>");
        exchange("<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>" + plain + "</auth>", "<success");
        exchange(header, "</stream:features>");
        exchange("<iq type='set' id='bind'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>", "</iq>");
    }

    /** Sends the text, and returns what arrives up to the mark. */
    String exchange(String text, String mark) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
        StringBuilder received = new StringBuilder();
        while (received.indexOf(mark, received.length() - mark.length()) < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException(received.toString());
            }
            received.append((char) next);
        }
        return received.toString();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
