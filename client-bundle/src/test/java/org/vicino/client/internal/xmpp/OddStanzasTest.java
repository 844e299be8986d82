package org.vicino.client.internal.xmpp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jivesoftware.smack.ConnectionConfiguration.SecurityMode;
import org.jivesoftware.smack.ConnectionListener;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The test plays a server that relays what other accounts send. The POM gives any Java the XML limits of Java 25. */
@Timeout(60)
class OddStanzasTest {
    private static final String NEXT = "<message xmlns='jabber:client'><body>next</body></message>";

    /** Each stanza that arrived, each that was dropped, and the loss of the connection. */
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

    private SturdyConnection connection;
    private Socket socket;

    @BeforeEach
    void connect() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            connection = new SturdyConnection(
                    XMPPTCPConnectionConfiguration.builder()
                            .setXmppDomain("a.test")
                            .setHostAddress(server.getInetAddress())
                            .setPort(server.getLocalPort())
                            .setSecurityMode(SecurityMode.disabled)
                            .build(),
                    (stanza, xml) -> heard.add(xml),
                    heard::add);
            connection.addConnectionListener(new ConnectionListener() {
                @Override
                public void connectionClosedOnError(Exception cause) {
                    heard.add("lost: " + cause);
                }
            });
            FutureTask<?> connecting = new FutureTask<>(connection::connect);
            new Thread(connecting).start();
            socket = server.accept();
            send("<?xml version='1.0'?><s:stream xmlns='jabber:client' xmlns:s='http://etherx.jabber.org/streams'"
                    + " xmlns:inherited='urn:i' from='a.test' id='1' version='1.0'><s:features>"
                    + "<mechanisms xmlns='urn:ietf:params:xml:ns:xmpp-sasl'/></s:features>");
            connecting.get();
        }
    }

    @AfterEach
    void disconnect() throws IOException {
        socket.close();
        connection.instantShutdown();
    }

    static Stream<Named<String>> unreadable() {
        String name = "n".repeat(1100);
        return Stream.of(
                named("a long namespace", message("<x xmlns='" + name + "'/>")),
                named("a long name", message("<" + name + "/>")),
                named("a long prefix", message("<" + name + ":x xmlns:" + name + "='a'/>")),
                named("a long attribute name", "<presence " + name + "=''/>"),
                named("a long instruction", message("<?" + name + "?>")),
                named("a prefixed stanza", "<p:message xmlns:p='jabber:client'><" + name + "/></p:message>"),
                named("depth", message("<x>".repeat(120) + "</x>".repeat(120))),
                named("many attributes", message("<x" + numbered(" a%d=''", 201) + "/>")),
                named("many prefixes", message(numbered("<x xmlns:p%d='a'/>", 1001))),
                named("many entities", message("<body>" + "&amp;".repeat(100_001) + "</body>")),
                named("size", message("<body>" + "x".repeat(17 << 20) + "</body>")),
                named(
                        "size once copied",
                        message("<x xmlns:p='" + "n".repeat(900) + "'>" + "<p:y/>".repeat(20_000) + "</x>")),
                named("a name of XML 1.0's fifth edition", message("<\u2C00/>")),
                named("an undeclared prefix", message("<p:x/>")),
                named("a bare ampersand", message("<x xmlns='a&b'/>")),
                named("a control character", message("<body>&#1;</body>")),
                named("an id too long to echo", "<iq type='get' id='" + "i".repeat(1025) + "'><x xmlns='a'/></iq>"));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void anUnreadableStanzaIsReportedAndTheNextArrives(String stanza) throws Exception {
        send(stanza + NEXT);
        assertThat(next()).startsWith("A malformed <");
        assertThat(next()).isEqualTo(NEXT);
    }

    @Test
    void entitiesDoNotAddUpFromOneStanzaToTheNext() throws Exception {
        String stanza = NEXT.replace("next", "&lt;".repeat(30_000));
        for (int i = 0; i < 5; i++) {
            send(stanza);
            assertThat(next()).isEqualTo(stanza);
        }
    }

    @Test
    void aStanzaInheritsTheNamespacesOfTheStream() throws Exception {
        send(" \n" + message("<inherited:x><![CDATA[</message>]]></inherited:x>"));
        assertThat(next()).isEqualTo("<message xmlns='jabber:client'><x xmlns='urn:i'>&lt;/message&gt;</x></message>");
    }

    @Test
    void aStreamThatEndsInsideAStanzaIsLost() throws Exception {
        send("<message><body>");
        socket.shutdownOutput();
        assertThat(next()).startsWith("lost: ");
    }

    private static String message(String content) {
        return "<message>" + content + "</message>";
    }

    private static String numbered(String format, int count) {
        return IntStream.range(0, count).mapToObj(format::formatted).collect(joining());
    }

    private String next() throws InterruptedException {
        return heard.poll(20, SECONDS);
    }

    private void send(String xml) throws IOException {
        socket.getOutputStream().write(xml.getBytes(UTF_8));
    }
}
