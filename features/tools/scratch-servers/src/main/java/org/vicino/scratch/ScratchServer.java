package org.vicino.scratch;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server of the test's own, on loopback and in a temporary folder. It ends by itself if the test dies. */
public final class ScratchServer {
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private final Duration lifetime;
    private @Nullable Path folder;
    private @Nullable Process server;

    public ScratchServer() {
        this(Duration.ofMinutes(5));
    }

    /** @param lifetime how long after its start the server ends by itself */
    public ScratchServer(Duration lifetime) {
        this.lifetime = lifetime;
    }

    /** Skips the test where the package is absent, except in continuous integration. */
    public static void needs(String debianPackage, boolean installed) {
        if (!installed) {
            String message = "The Debian package " + debianPackage + " is not installed.";
            assumeTrue("true".equals(System.getenv("CI")), message);
            throw new AssertionError(message);
        }
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public Path folder() throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("vicino-server");
            if (ROOT) {
                Files.setOwner(
                        folder,
                        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
            }
        }
        return folder;
    }

    public void prepare(String... command) throws IOException, InterruptedException {
        if (launch(command).waitFor() != 0) {
            throw new IOException(Files.readString(log()));
        }
    }

    /** Starts a database server, and returns the URL once that takes connections. */
    public String serve(String url, String... command) throws IOException {
        serve(() -> DriverManager.getConnection(url), command);
        return url;
    }

    /** Starts the server, and returns once a connection to it can be made. */
    public void serve(Callable<AutoCloseable> connect, String... command) throws IOException {
        Process started = launch(command);
        server = started;
        await().atMost(Duration.ofSeconds(60)).ignoreExceptions().until(() -> {
            if (started.isAlive()) {
                connect.call().close();
            }
            return true;
        });
        if (!started.isAlive()) {
            throw new IOException(Files.readString(log()));
        }
    }

    public Stream<ProcessHandle> processes() {
        return Stream.ofNullable(server).flatMap(Process::descendants);
    }

    /** Stops the server and keeps its files, so that it can be started again. */
    public void halt() throws InterruptedException {
        if (server != null) {
            server.destroy();
            server.waitFor();
        }
    }

    private Process launch(String... command) throws IOException {
        List<String> line = new ArrayList<>(List.of("timeout", "--kill-after=10", "" + lifetime.toSeconds()));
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

    public void stop() throws IOException, InterruptedException {
        halt();
        if (folder != null) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
