package org.vicino.itests.web;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.vicino.cli.VicinoCommand;
import org.vicino.lab.Checkout;
import org.vicino.testbed.CompilerOptions;

/** {@code vicino run} in a process of its own. */
final class RunningClient implements AutoCloseable {
    private static final Pattern LINK = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/#\\p{XDigit}{32}");

    private final Process process;
    private final Path output;
    private final Thread onExit;

    RunningClient(Path home, Path output) throws IOException {
        this.output = output;
        this.process = start(List.of(), List.of("run", "--home=" + home, "--port=0"), output);
        this.onExit = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Starts any command. */
    static Process start(List<String> javaOptions, List<String> arguments, Path output) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Dvicino.bundles=" + Checkout.clientBundles(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(1, CompilerOptions.inherited());
        command.addAll(javaOptions);
        command.add(VicinoCommand.class.getName());
        command.addAll(arguments);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    String link() {
        return await().atMost(Duration.ofSeconds(60))
                .until(this::printedLink, Optional::isPresent)
                .orElseThrow();
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        process.destroy();
        process.onExit().join();
    }

    private Optional<String> printedLink() throws IOException {
        if (!process.isAlive()) {
            throw new AssertionError("The client stopped: " + output());
        }
        return LINK.matcher(output()).results().map(MatchResult::group).findFirst();
    }
}
