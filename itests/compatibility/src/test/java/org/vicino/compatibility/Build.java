package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.cli.VicinoCommand;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.ScratchFolders;
import org.vicino.scratch.openfire.TestJvmOptions;

/** The code of one version, current or released. Tests use either through the current API, by a {@link Bridge}. */
final class Build {
    static final Build CURRENT = new Build(
            "current",
            Build.class.getClassLoader(),
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .map(Path::of)
                    .toList(),
            Checkout.clientBundles(),
            Checkout.plugin());

    final Bridge bridge;
    final List<Path> classPath;
    final Path bundles;
    final Path plugin;
    private final String name;
    private final Path scratch = ScratchFolders.create("vicino-build");
    private Felix client;

    Build(String name, ClassLoader loader, List<Path> classPath, Path bundles, Path plugin) {
        this.name = name;
        this.bridge = new Bridge(Build.class.getClassLoader(), loader);
        this.classPath = classPath;
        this.bundles = bundles;
        this.plugin = plugin;
        Runtime.getRuntime().addShutdownHook(new Thread(this::cleanUp));
    }

    static List<Path> jarsIn(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A service of this build's client bundles, which all tests share. */
    synchronized <T> T client(Class<T> service) {
        if (client == null) {
            client = new Felix(bridge, scratch, List.of(bundles));
        }
        return client.await(service);
    }

    /** Runs the command line in a process of its own, and returns all that it printed. It must succeed. */
    String vicino(Path home, Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        Path output = Files.createTempFile(scratch, "output", ".txt");
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Dvicino.bundles=" + bundles,
                "-cp",
                classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
                VicinoCommand.class.getName(),
                "--home=" + home);
        command.command().addAll(1, TestJvmOptions.inheritedForShortRun());
        command.command().addAll(List.of(arguments));
        command.environment().keySet().removeIf(variable -> variable.startsWith("VICINO_"));
        command.environment().putAll(environment);
        Process process = command.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
        }
    }

    @Override
    public String toString() {
        return name;
    }

    private synchronized void cleanUp() {
        Optional.ofNullable(client).ifPresent(Felix::close);
        ScratchFolders.delete(scratch);
    }
}
