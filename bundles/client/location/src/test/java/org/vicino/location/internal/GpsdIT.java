package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vicino.location.internal.Sentences.HERE;
import static org.vicino.location.internal.Sentences.THERE;
import static org.vicino.location.internal.Sentences.gga;
import static org.vicino.location.internal.Sentences.rmc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;

/** Runs the real gpsd on loopback, with this test as its receiver. */
class GpsdIT {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss.00", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Heard heard = new Heard();
    private final List<Instant> sent = new ArrayList<>();

    /** gpsd corrects dates that it finds implausible, so the receiver's are recent. */
    private final Instant start = Instant.now().minusSeconds(120).truncatedTo(ChronoUnit.SECONDS);

    @TempDir
    Path folder;

    @Test
    void followsGpsdThroughALostFixAndARestart() throws Exception {
        Optional<Path> program = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(directory -> Path.of(directory, "gpsd"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent() || "true".equals(System.getenv("CI")), "gpsd is not installed");
        assertThat(program).as("gpsd, which CI must install").isPresent();
        int port;
        try (ServerSocket free = listen()) {
            port = free.getLocalPort();
        }
        try (heard) {
            withGpsd(program.get(), port, receiver -> {
                heard.follow("gpsd:127.0.0.1:" + port);
                sendUntil(receiver, "A", HERE, () -> heard.fixes.size() >= 3);
                int valid = sent.size();
                sendUntil(
                        receiver,
                        "V",
                        "1000.000,N,01000.000,E",
                        () -> sent.size() > valid + 5
                                && heard.notes.stream().anyMatch(note -> note.contains("no fix")));
            });
            heard.awaitNote("reconnects");
            assertThat(heard.fixes).extracting(Fix::position).containsOnly(new Position(45.5, 9.25));
            withGpsd(
                    program.get(),
                    port,
                    receiver -> sendUntil(
                            receiver,
                            "A",
                            THERE,
                            () -> heard.fixes.stream()
                                    .anyMatch(fix -> fix.position().equals(new Position(-16.75, -179.5)))));
        }
        assertThat(heard.times()).doesNotHaveDuplicates().isSubsetOf(sent);
        assertThat(heard.fixes).anyMatch(fix -> fix.accuracy().isPresent());
    }

    private void sendUntil(Socket receiver, String status, String place, Callable<Boolean> done) {

        Heard.soon().pollInterval(Duration.ofMillis(100)).pollInSameThread().until(() -> {
            Instant time = start.plusSeconds(sent.size());
            sent.add(time);
            String epoch = rmc(TIME.format(time), status, place, DATE.format(time))
                    + gga(TIME.format(time), status.equals("A") ? 1 : 0, place);
            receiver.getOutputStream().write(epoch.getBytes(US_ASCII));
            return done.call();
        });
    }

    private void withGpsd(Path program, int port, Consumer<Socket> test) throws IOException, InterruptedException {
        try (ServerSocket device = listen()) {
            ProcessBuilder command = new ProcessBuilder(
                            "timeout",
                            "90",
                            program.toString(),
                            "-N",
                            "-n",
                            "-b",
                            "-S",
                            String.valueOf(port),
                            "tcp://127.0.0.1:" + device.getLocalPort())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("gpsd.log").toFile());
            // Keeps the made-up positions from the machine's message bus, and from the clients of another gpsd.
            command.environment().put("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + folder.resolve("no-bus"));
            command.environment().put("GPSD_SHM_KEY", "0x56494349");
            Process gpsd = command.start();
            // gpsd listens for clients before it opens its devices.
            try (Socket receiver = device.accept()) {
                test.accept(receiver);
            } finally {
                gpsd.destroy();
                gpsd.waitFor();
            }
        }
    }

    private static ServerSocket listen() throws IOException {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        server.setSoTimeout(20_000);
        return server;
    }
}
