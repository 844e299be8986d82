package org.vicino.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vicino.clock.SharedClock;
import org.vicino.sandbox.Checkout;

/** The zip, unpacked. Its commands get a bare environment, which knows of no checkout. */
final class Installation implements AutoCloseable {
    static final String VERSION = System.getProperty("vicino.version");
    static final String SERVING = "Serving vicino.";

    private final Path folder;
    private final List<Program> started = new ArrayList<>();

    Installation(Path scratch) throws IOException, InterruptedException {
        folder = Files.createDirectory(scratch.resolve("My Programs"));
        Path zip = Checkout.root().resolve("features/distribution/target/vicino-" + VERSION + ".zip");
        new Program(new ProcessBuilder("unzip", "-q", zip.toString()), folder).endsWith(0);
    }

    Path root() {
        return folder.resolve("vicino-" + VERSION);
    }

    Path home(String name) {
        return folder.resolve("home of " + name);
    }

    Program run(String home, Map<String, String> environment, String... arguments) throws IOException {
        return runThrough(root().resolve("bin/vicino"), home, environment, arguments);
    }

    Program runThrough(Path launcher, String home, Map<String, String> environment, String... arguments)
            throws IOException {
        ProcessBuilder command = new ProcessBuilder(launcher.toString());
        command.command().addAll(List.of(arguments));
        command.environment().clear();
        command.environment()
                .putAll(Map.of(
                        "PATH", "/usr/bin:/bin",
                        "LANG", "C.UTF-8",
                        "JAVA_HOME", System.getProperty("java.home"),
                        "JAVA_OPTS", "-XX:TieredStopAtLevel=1",
                        "VICINO_HOME", home(home).toString()));
        command.environment().putAll(environment);
        Program program = new Program(command, folder);
        started.add(program);
        return program;
    }

    /** Starts {@code vicino serve} for two domains, on the users' clock, which it gets as an operator's bundle. */
    Program serve(String address, OtherServer server, Users users, String... more) throws IOException {
        Path bundles = Files.createDirectories(home(address).resolve("server/bundles"));
        Files.copy(Checkout.clockBundle(), bundles.resolve("clock.jar"), StandardCopyOption.REPLACE_EXISTING);
        Path secret = Files.writeString(home(address).resolve("secret"), "\uFEFF" + OtherServer.SECRET + "\r\n");
        List<String> arguments = new ArrayList<>(List.of(
                "serve",
                address,
                "--server=" + server.components(),
                "--secret-file=" + secret,
                "--domains=a.test,b.test",
                "--set=interval=" + Users.INTERVAL.toSeconds()));
        arguments.addAll(List.of(more));
        String options = "-XX:TieredStopAtLevel=1 -D" + SharedClock.FILE_PROPERTY + "=" + users.clockFile();
        return run(address, Map.of("JAVA_OPTS", options), arguments.toArray(String[]::new));
    }

    @Override
    public void close() {
        started.forEach(Program::close);
    }
}
