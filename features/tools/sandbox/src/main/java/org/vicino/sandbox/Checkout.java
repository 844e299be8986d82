package org.vicino.sandbox;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.vicino.host.FelixHost;
import org.vicino.scratch.openfire.Distribution;

/** Where the build puts things. */
public final class Checkout {
    private Checkout() {}

    public static Path root() {
        return Path.of(System.getProperty("vicino.root", "."));
    }

    public static Path plugin() {
        return root().resolve("openfire-plugin/target/vicino.jar");
    }

    public static Path clientBundles() {
        return root().resolve("features/cli/target/bundles");
    }

    /** A bundle that the command line ships, of the client or of the server. */
    public static Path bundle(String name) {
        Path jar = clientBundles().resolve(name + ".jar");
        return Files.exists(jar) ? jar : clientBundles().resolve("server").resolve(name + ".jar");
    }

    /** Starts the client's bundles, with their cache in the folder. */
    public static FelixHost startClient(Path folder) {
        return FelixHost.start(folder, List.of(clientBundles()), message -> {});
    }

    public static Path clockBundle() {
        return root().resolve("features/tools/sandbox/target/sandbox-clock.jar");
    }

    /** The installation that {@code OPENFIRE_HOME} names, or else the embedded Openfire. */
    public static Distribution openfire() {
        return Distribution.fromEnvironment(root().resolve("features/tools/openfire-embedded/target/openfire"));
    }
}
