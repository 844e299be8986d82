package org.vicino.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vicino.lab.Checkout;
import org.vicino.testbed.CompilerOptions;

/** Runs the checkout's command line in a process of its own, as the launcher does. */
final class Cli implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    Cli(Path folder, String input, Map<String, String> environment, Object... arguments) throws IOException {
        Path built = Checkout.root().resolve("itests/launcher/target");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Dvicino.root=" + Checkout.root(),
                "-Dvicino.bundles=" + Checkout.clientBundles(),
                "-cp",
                built.resolve("launcher.jar") + File.pathSeparator + Files.readString(built.resolve("classpath")),
                "org.vicino.launcher.Main"));
        command.addAll(1, CompilerOptions.inherited());
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        // As in the launcher, only commands that make keys need the optimising compiler.
        if (Stream.of("login", "replay", "demo").noneMatch(command::contains)) {
            command.add(1, "-XX:TieredStopAtLevel=1");
        }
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
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
    }

    static Cli run(Path folder, Object... arguments) throws IOException {
        return new Cli(folder, "", Map.of(), arguments);
    }

    /** Waits for success, and returns the standard output. */
    String succeeds() throws IOException {
        assertThat(process.onExit().join().exitValue()).as(err()).isZero();
        return out();
    }

    /** Waits for a failure that names its cause, with no stack trace. */
    void fails(int code, String cause) throws IOException {
        assertThat(process.onExit().join().exitValue()).as(out() + err()).isEqualTo(code);
        assertThat(err()).contains(cause).doesNotContain("\tat ", "Exception");
    }

    String out() throws IOException {
        return Files.readString(out);
    }

    String err() throws IOException {
        return Files.readString(err);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
