package org.vicino.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.openfire.TestJvmOptions;

/** Runs the checkout's command line in a process of its own, as the launcher does. It ends with this process. */
public final class Cli implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    public Cli(Path folder, String input, Map<String, String> environment, Object... arguments) throws IOException {
        Path built = Checkout.root().resolve("features/tools/launcher/target");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Dvicino.root=" + Checkout.root(),
                "-Dvicino.bundles=" + Checkout.clientBundles(),
                "-cp",
                built.resolve("launcher.jar") + File.pathSeparator + Files.readString(built.resolve("classpath")),
                "org.vicino.launcher.Main"));
        command.addAll(
                1, List.of(environment.getOrDefault("JAVA_OPTS", "-Xmx1g").split(" ")));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        boolean computing =
                Stream.of("replay", "export", "import", "passphrase").anyMatch(command::contains);
        command.addAll(1, computing ? TestJvmOptions.inherited() : TestJvmOptions.inheritedForShortRun());
        out = Files.createTempFile(folder, "out", "");
        err = Files.createTempFile(folder, "err", "");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("VICINO_"));
        builder.environment().put("VICINO_HOME", folder.resolve("default-home").toString());
        builder.environment().putAll(environment);
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
    }

    public static Cli run(Path folder, Object... arguments) throws IOException {
        return new Cli(folder, "", Map.of(), arguments);
    }

    /** Returns the exit code. */
    public int awaitExit() {
        return process.onExit().join().exitValue();
    }

    /** Waits for success, and returns the standard output. */
    public String succeeds() throws IOException {
        assertThat(awaitExit()).as(err()).isZero();
        return out();
    }

    /** Waits for a failure that names its cause, with no stack trace. */
    public void fails(int code, String cause) throws IOException {
        assertThat(awaitExit()).as(out() + err()).isEqualTo(code);
        assertThat(err()).contains(cause).doesNotContain("\tat ", "Exception");
    }

    /** Waits until the running command has printed a match, on either stream, and returns that. */
    public String prints(String regex) {
        return await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(50))
                .failFast(() -> assertThat(process.isAlive()).as(out() + err()).isTrue())
                .until(
                        () -> Pattern.compile(regex)
                                .matcher(out() + err())
                                .results()
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .group();
    }

    public String out() throws IOException {
        return Files.readString(out);
    }

    public String err() throws IOException {
        return Files.readString(err);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
