package org.vicino.hotswap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.vicino.cli.VicinoCommand;
import org.vicino.lab.Checkout;
import org.vicino.lab.Stage;

/** Runs the command line for one user, each command in a process of its own that starts in {@code directory}. */
record Terminal(Stage stage, String user, Path directory) {
    /** The exit code, a space, and all that the command printed. */
    String run(String... arguments) throws IOException, InterruptedException {
        Path output = directory.resolve("command.txt");
        Process process = start(directory, output, arguments);
        if (!process.waitFor(60, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        return process.waitFor() + " " + Files.readString(output).strip();
    }

    void login() throws IOException, InterruptedException {
        String server = stage.server().host() + ":" + stage.server().port();
        String outcome = run(
                "login",
                stage.address(user).text(),
                "--server",
                server,
                "--pin",
                stage.server().pin());
        if (!outcome.startsWith("0 ")) {
            throw new AssertionError(outcome);
        }
    }

    /** Starts {@code vicino run} in another directory, and returns once it takes commands. */
    Process startClient() throws IOException {
        Process client = start(stage.home(user), directory.resolve("client.txt"), "run");
        try {
            Scene.until("the client to run", () -> clientOutput().contains("Running as"));
            return client;
        } catch (RuntimeException e) {
            client.destroyForcibly();
            throw new AssertionError(clientOutput(), e);
        }
    }

    String clientOutput() throws IOException {
        return Files.readString(directory.resolve("client.txt"));
    }

    private Process start(Path from, Path output, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dvicino.bundles=" + Checkout.clientBundles().toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                VicinoCommand.class.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(from.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("VICINO_HOME", stage.home(user).toString());
        builder.environment().put("VICINO_PASSWORD", stage.password(user));
        return builder.start();
    }
}
