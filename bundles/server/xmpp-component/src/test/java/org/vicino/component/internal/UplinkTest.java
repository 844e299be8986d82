package org.vicino.component.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.server.ServiceProvider;
import org.vicino.iq.IqResponder;
import org.vicino.iq.PayloadBounds;
import org.vicino.xml.Framer;

/** The test plays the XMPP server, and the service provider echoes. */
class UplinkTest implements ServiceProvider, Uplink.Listener {
    private static final String HEADER = "<stream:stream " + Element.NAMESPACES + " id='ab'>";
    private static final String PING = "<ping xmlns='urn:xmpp:ping'/>";

    private final BlockingQueue<VicinoException> failures = new LinkedBlockingQueue<>();
    private ServerSocket server;
    private Uplink uplink;
    private Socket socket;
    private Framer replies;

    @BeforeEach
    void start() throws IOException {
        server = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
        server.setSoTimeout(20_000);
        uplink = new Uplink(
                new Endpoint("v.test", "127.0.0.1", server.getLocalPort(), Secret.utf8("c")),
                Duration.ofSeconds(1),
                new IqResponder(() -> Optional.of(this), failure -> {}),
                this);
        uplink.start();
        accept();
    }

    @AfterEach
    void stop() throws Exception {
        uplink.stop();
        socket.close();
        server.close();
    }

    @Test
    void aPayloadReachesTheProviderWholeWhereverItsNamespaceWasDeclared() throws IOException {
        handshake();
        send("<iq type='set' id='&lt;1' from='ann@a.test/a/b' to='x@v.test/r' xmlns:p='urn:p'>"
                + "<p:a b='&#10;' p:c='d'><p:e/>é<![CDATA[<]]></p:a></iq>");
        assertThat(replies.next())
                .isEqualTo("<iq type='result' id='&lt;1' from='x@v.test/r' to='ann@a.test/a/b'>"
                        + "<a xmlns='urn:p' b='&#10;'><e></e>é&lt;</a></iq>");
    }

    @Test
    void anAbsurdRequestIsRefusedAndTheNextIsAnswered() throws IOException {
        handshake();
        String attributes =
                IntStream.range(0, 65).mapToObj(i -> " a" + i + "=''").collect(Collectors.joining());
        assertRefused("<a>".repeat(100_000) + "</a>".repeat(100_000), "32 levels");
        assertRefused("<a" + attributes + "/>", "64 attributes");
        assertRefused("<a>" + "x".repeat(PayloadBounds.MAX_CHARACTERS) + "</a>", "characters");
        assertRefused("<a xmlns:p='" + "n".repeat(900) + "'>" + "<p:b/>".repeat(5000) + "</a>", "characters");
        assertRefused("<a xmlns='" + "n".repeat(1100) + "'/>", "absurd length");
        assertRefused("<" + "n".repeat(1100) + "/>", "absurd length");
        assertRefused("<!---><a>-->", "exactly one child");
        assertRefused("<a>&undefined;</a>", "not well-formed");
        assertRefused("<undeclared:a/>", "not well-formed");
        assertRefused("", "exactly one child");
        assertRefused("<broken/>", "internal-server-error");
        assertThat(failures).isEmpty();
    }

    @Test
    void whatCannotBeAnsweredIsIgnored() throws IOException {
        handshake();
        send("<message/><presence/><unknown/><iq/><iq a='' a=''/>");
        for (String type : List.of("result", "error", "nonsense")) {
            send(request(PING).replace("'get'", "'" + type + "'"));
        }
        send(request(PING).replace("'1'", "'" + "i".repeat(Request.MAX_ID_LENGTH + 1) + "'"));
        send(request(PING).replace("'1'", "'last'").replace("v.test", "other.test"));
        assertThat(replies.next()).isEqualTo("<iq type='result' id='last' from='v.test' to='ann@a.test'></iq>");
    }

    @Test
    void anIdleConnectionIsKeptAliveAndALostOneIsMadeAgain() throws Exception {
        handshake();
        assertThat(socket.getInputStream().read()).isEqualTo(' ');
        socket.close();
        assertThat(failures.poll(20, SECONDS)).hasMessageStartingWith("Lost the XMPP server");
        accept();
        handshake();
        send(request(PING));
        assertThat(replies.next()).contains("type='result'");
    }

    @ParameterizedTest
    @CsvSource({
        "not-authorized, NOT_AUTHORIZED, refused the secret of v.test",
        "conflict, IN_USE, another component",
        "host-unknown, NO_SERVICE, knows no component v.test",
        "invalid-namespace, UNREACHABLE, port for components"
    })
    void aRefusalByTheServerIsExplained(String condition, VicinoException.Kind kind, String words) throws Exception {
        send(HEADER + "<stream:error><" + condition + " xmlns='urn:ietf:params:xml:ns:xmpp-streams'/></stream:error>");
        VicinoException failure = failures.poll(20, SECONDS);
        assertThat(failure).hasMessageContaining(words);
        assertThat(failure.kind()).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"HTTP/1.1 400, does not speak XMPP", "<html>, does not speak XMPP", "'', does not answer"})
    void aServerOfAnotherKindIsNamedAsSuch(String greeting, String words) throws Exception {
        send(greeting);
        assertThat(failures.poll(20, SECONDS)).hasMessageContaining(words);
    }

    private void accept() throws IOException {
        socket = server.accept();
        socket.setSoTimeout(20_000);
        replies = new Framer(new InputStreamReader(socket.getInputStream(), UTF_8), PayloadBounds.MAX_CHARACTERS);
        assertThat(replies.header()).contains("jabber:component:accept", "to='v.test'");
    }

    /** The stream's id and the secret spell "abc", whose SHA-1 is the first example of FIPS 180. */
    private void handshake() throws IOException {
        send(HEADER);
        assertThat(replies.next()).isEqualTo("<handshake>a9993e364706816aba3e25717850c26c9cd0d89d</handshake>");
        send("<handshake/>");
    }

    private void assertRefused(String payload, String words) throws IOException {
        send(request(payload) + request(PING));
        assertThat(replies.next()).contains("type='error'", words);
        assertThat(replies.next()).contains("type='result'");
    }

    private static String request(String payload) {
        return "<iq type='get' id='1' from='ann@a.test' to='v.test'>" + payload + "</iq>";
    }

    private void send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    @Override
    public CompletionStage<String> handle(Address sender, String payload) {
        return CompletableFuture.completedStage(payload.startsWith("<broken") ? "<open>" : payload);
    }

    @Override
    public List<String> features() {
        return List.of();
    }

    @Override
    public void deleteUser(Address user) {
        throw new AssertionError();
    }

    @Override
    public void connected(boolean overLoopback) {}

    @Override
    public void failed(VicinoException cause) {
        failures.add(cause);
    }
}
