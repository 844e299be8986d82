package org.vicino.component.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.server.Refusal;
import org.vicino.iq.Iq;
import org.vicino.iq.PayloadBounds;
import org.vicino.xml.Framer;

/** One connection by XEP-0114, which has no TLS. One thread reads; any thread may send or close. */
final class Stream implements AutoCloseable {
    private final Endpoint endpoint;
    private final int patienceMillis;
    private final Socket socket = new Socket();
    private volatile boolean accepted;

    /** @param patience how long the server may take to accept the component, and the time between keep-alives */
    Stream(Endpoint endpoint, Duration patience) {
        this.endpoint = endpoint;
        this.patienceMillis = (int) patience.toMillis();
    }

    /** Hears what happens on a stream, in the reading thread. */
    interface Listener {
        void accepted(boolean overLoopback);

        void received(Element stanza);
    }

    /** Connects and reads until the stream ends, and returns why it did. */
    VicinoException run(Listener listener) {
        try (socket) {
            socket.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), patienceMillis);
            socket.setSoTimeout(patienceMillis);
            socket.setTcpNoDelay(true);
            Framer framer = new Framer(
                    new InputStreamReader(new KeptAlive(socket.getInputStream()), UTF_8), PayloadBounds.MAX_CHARACTERS);
            send("<stream:stream " + Element.NAMESPACES + Element.written("to", endpoint.address()) + ">");
            String id = parse(framer.header())
                    .filter(header -> header.name().equals("stream"))
                    .orElseThrow(() -> new IOException("it does not speak XMPP"))
                    .attribute("id");
            // A server that refuses the address gives no id, and says why next.
            if (!id.isEmpty()) {
                send("<handshake>" + digest(id) + "</handshake>");
            }
            while (true) {
                Optional<Element> element = parse(framer.next());
                if (element.isPresent()) {
                    dispatch(element.get(), listener);
                }
            }
        } catch (IOException e) {
            return broken(e);
        } catch (VicinoException e) {
            return e;
        }
    }

    /** Waits while the server is not reading. A failure ends the stream, and the reading thread reports it. */
    synchronized void send(String xml) {
        try {
            socket.getOutputStream().write(xml.getBytes(UTF_8));
        } catch (IOException e) {
            close();
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // The socket is released all the same.
        }
    }

    private void dispatch(Element element, Listener listener) {
        if (element.name().equals("error")) {
            throw refused(condition(element));
        } else if (accepted) {
            listener.received(element);
        } else if (element.name().equals("handshake")) {
            accepted = true;
            listener.accepted(socket.getInetAddress().isLoopbackAddress());
        } else {
            throw refused("<" + element.name() + ">");
        }
    }

    /** Empty if even the start tag is beyond the parser, so that there is nobody to answer. */
    private static Optional<Element> parse(String xml) {
        try {
            return Optional.of(new Element(xml));
        } catch (XMLStreamException e) {
            return Optional.empty();
        }
    }

    private static String condition(Element error) {
        try {
            return error.children().stream()
                    .map(Iq.Child::name)
                    .filter(name -> !name.equals("text"))
                    .findFirst()
                    .orElse("an error");
        } catch (Refusal e) {
            return "a malformed error";
        }
    }

    private VicinoException refused(String condition) {
        String server = "The XMPP server at " + endpoint.server();
        return switch (condition) {
            case "not-authorized" ->
                new VicinoException(Kind.NOT_AUTHORIZED, server + " refused the secret of " + endpoint.address() + ".");
            case "conflict" ->
                new VicinoException(
                        Kind.IN_USE, server + " has another component connected as " + endpoint.address() + ".");
            case "host-unknown" ->
                new VicinoException(
                        Kind.NO_SERVICE,
                        server + " knows no component " + endpoint.address()
                                + ". Add it to the server's configuration, and use the port for components.");
            default ->
                new VicinoException(
                        Kind.UNREACHABLE,
                        accepted
                                ? server + " ended the connection with " + condition + "."
                                : server + " answered with " + condition + ". Is that its port for components?");
        };
    }

    private VicinoException broken(IOException failure) {
        String why = String.valueOf(failure.getMessage());
        if (failure instanceof UnknownHostException) {
            why = "its name cannot be resolved";
        } else if (failure instanceof SocketTimeoutException) {
            why = "it does not answer";
        }
        return new VicinoException(
                Kind.UNREACHABLE,
                (accepted ? "Lost" : "Cannot reach") + " the XMPP server at " + endpoint.server() + ": "
                        + why.substring(0, 1).toLowerCase(Locale.ROOT) + why.substring(1) + ".",
                failure);
    }

    /** SHA-1 is what XEP-0114 prescribes. */
    private String digest(String streamId) {
        try {
            MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
            sha1.update(streamId.getBytes(UTF_8));
            return HexFormat.of().formatHex(sha1.digest(endpoint.secret().reveal()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-1", e);
        }
    }

    /** Sends a space after each silence, which keeps the server from dropping us and lets TCP notice a dead peer. */
    private final class KeptAlive extends FilterInputStream {
        KeptAlive(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            while (true) {
                try {
                    return in.read(bytes, offset, length);
                } catch (SocketTimeoutException silence) {
                    if (!accepted) {
                        throw silence;
                    }
                    send(" ");
                }
            }
        }
    }
}
