package org.vicino.scratch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Debian's PostgreSQL. Its superuser, {@code vicino}, needs no password; every other user does. */
public final class ScratchPostgres {
    private final ScratchServer server;
    private final List<String> settings;
    private int port;

    /** A server for a test, which does not wait for the disk. */
    public ScratchPostgres() {
        this(new ScratchServer(), List.of("--fsync=off", "--deadlock_timeout=50ms"));
    }

    /** @param settings options of {@code postgres}, such as {@code --max_connections=200} */
    public ScratchPostgres(ScratchServer server, List<String> settings) {
        this.server = server;
        this.settings = List.copyOf(settings);
    }

    public static boolean isInstalled() {
        return tools().isPresent();
    }

    /** Starts the server, or starts it again after a crash, and returns the superuser's URL. */
    public String start() throws IOException, InterruptedException {
        if (port == 0) {
            server.prepare(tool("initdb"), "--no-sync", "--no-locale", "-EUTF8", "-Atrust", "-Uvicino", "-D" + data());
            Files.writeString(
                    data().resolve("pg_hba.conf"),
                    "host all vicino 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n");
            port = ScratchServer.freePort();
        }
        List<String> command = new ArrayList<>(List.of(
                tool("postgres"),
                "-D" + data(),
                "--listen_addresses=127.0.0.1",
                "--port=" + port,
                "--unix_socket_directories="));
        command.addAll(settings);
        return server.serve(url("postgres", "vicino"), command.toArray(String[]::new));
    }

    public String url(String database, String user) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=" + user;
    }

    /** The server's processes at this moment. */
    public Stream<ProcessHandle> processes() {
        return server.processes();
    }

    /** Runs statements as the superuser. */
    public void execute(String database, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(database, "vicino"));
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Ends the server without a checkpoint and without waiting for its clients. */
    public void crash() throws IOException, InterruptedException {
        server.prepare(tool("pg_ctl"), "stop", "--mode=immediate", "-D" + data());
        server.halt();
    }

    /** Stops the server and deletes its files. */
    public void stop() throws IOException, InterruptedException {
        server.stop();
    }

    private Path data() throws IOException {
        return server.folder().resolve("data");
    }

    private static String tool(String name) {
        ScratchServer.needs("postgresql", isInstalled());
        return new File(tools().orElseThrow(), name).toString();
    }

    private static Optional<File> tools() {
        return Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .map(version -> new File(version, "bin"))
                .filter(folder -> new File(folder, "initdb").exists())
                .max(Comparator.naturalOrder());
    }
}
