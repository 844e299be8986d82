package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A database server of the test's own, on loopback and in a temporary folder. It ends by itself if the test dies. */
final class ScratchServer {
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private Path folder;
    private Process server;

    /** Skips the test where the package is absent, except in continuous integration. */
    static void needs(String debianPackage, boolean installed) {
        String message = "The Debian package " + debianPackage + " is not installed.";
        assumeTrue(installed || "true".equals(System.getenv("CI")), message);
        assertThat(installed).as(message).isTrue();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    Path folder() throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("vicino-db");
            if (ROOT) {
                Files.setOwner(
                        folder,
                        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
            }
        }
        return folder;
    }

    void prepare(String... command) throws IOException, InterruptedException {
        int status = launch(command).waitFor();
        assertThat(status).as(Files.readString(log())).isZero();
    }

    /** Starts the server, and returns the URL once that takes connections. */
    String serve(String url, String... command) throws IOException {
        server = launch(command);
        await().atMost(Duration.ofSeconds(60))
                .ignoreExceptionsInstanceOf(SQLException.class)
                .until(() -> {
                    assertThat(server.isAlive()).as(Files.readString(log())).isTrue();
                    DriverManager.getConnection(url).close();
                    return true;
                });
        return url;
    }

    private Process launch(String... command) throws IOException {
        List<String> line = new ArrayList<>(List.of("timeout", "--kill-after=10", "300"));
        if (ROOT) {
            line.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
        }
        line.addAll(List.of(command));
        return new ProcessBuilder(line)
                .directory(folder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log().toFile())
                .start();
    }

    private Path log() throws IOException {
        return folder().resolve("log");
    }

    void stop() throws IOException, InterruptedException {
        if (server != null) {
            server.destroy();
            server.waitFor();
        }
        if (folder != null) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
