package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;

class GpsdFeedTest {
    @ParameterizedTest
    @CsvSource({
        "gpsd,localhost,2947",
        "gpsd:boat.example,boat.example,2947",
        "gpsd:boat.example:3000,boat.example,3000",
        "gpsd:[::1]:3000,::1,3000"
    })
    void readsAnAddress(String source, String host, int port) {
        assertThat(GpsdAddress.parse(source)).isEqualTo(new GpsdAddress(host, port));
    }

    @ParameterizedTest
    @CsvSource({
        "gpsd:,gpsd:HOST:PORT",
        "gpsd:2947,gpsd:HOST:PORT",
        "gpsd:::1,in brackets",
        "gpsd:boat:70000,from 1 to 65535"
    })
    void namesWhatIsWrongWithAnAddress(String source, String cause) {
        assertThatThrownBy(() -> GpsdAddress.parse(source)).hasMessageContaining(cause);
    }

    @Test
    void aPortOnWhichNothingListensFailsAtOnce() throws IOException {
        try (Socket reserved = new Socket();
                Heard heard = new Heard()) {
            reserved.bind(new InetSocketAddress("127.0.0.1", 0));
            assertThatThrownBy(() -> heard.follow("gpsd:127.0.0.1:" + reserved.getLocalPort()))
                    .isInstanceOfSatisfying(
                            VicinoException.class,
                            e -> assertThat(e.kind()).isEqualTo(VicinoException.Kind.UNREACHABLE))
                    .hasMessageContaining("Cannot reach gpsd at 127.0.0.1:");
        }
    }

    @Test
    void anotherServiceIsNotTakenForGpsd() throws IOException {
        try (ServerSocket server = serve("220 mail.example ESMTP ready\r\n");
                Heard heard = new Heard()) {
            assertThatThrownBy(() -> heard.follow("gpsd:127.0.0.1:" + server.getLocalPort()))
                    .hasMessageContaining("is not gpsd");
        }
    }

    @Test
    void onlyNewFixesThatTheReceiverDidNotCallVoidAreDelivered() throws IOException {
        String reports = """
                {"class":"VERSION","release":"3.22"}
                {"class":"TPV","mode":3,"lat":1,"lon":1}
                {"class":"TPV","mode":3,"time":"2026-05-02T19:59:00.000Z","lat":45.5,"lon":9.25,"eph":17.1}
                {"class":"TPV","mode":3,"time":"2026-05-02T19:59:00.000Z","lat":45.5,"lon":9.25,"eph":17.1}
                {"class":"TPV","mode":3,"lat":2,"lon":2}
                $GPRMC,195901,V,0300.0,N,00300.0,E,0,0,020526,,
                $GPGGA,195901,0300.0,N,00300.0,E,1,08,0.9,120.0,M,47.0,M,,
                {"class":"TPV","mode":3,"time":"2026-05-02T19:59:01.000Z","lat":3,"lon":3}
                {"class":"TPV","mode":1,"time":"2026-05-02T19:59:02.000Z","lat":45.5,"lon":9.25}
                """;
        try (ServerSocket server = serve(reports);
                Heard heard = new Heard()) {
            heard.follow("gpsd:127.0.0.1:" + server.getLocalPort());
            heard.awaitNote("a report in which the receiver has no fix");
            assertThat(heard.fixes)
                    .containsExactly(
                            new Fix(new Position(45.5, 9.25), Heard.START.minusSeconds(60), OptionalDouble.of(17.1)));
        }
    }

    /** Says the text to one client, and waits for it to leave. */
    private static ServerSocket serve(String text) throws IOException {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        CompletableFuture.runAsync(() -> {
            try (Socket client = server.accept()) {
                client.getOutputStream().write(text.getBytes(US_ASCII));
                client.getInputStream().readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return server;
    }
}
