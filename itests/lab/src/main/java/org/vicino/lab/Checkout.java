package org.vicino.lab;

import java.nio.file.Path;
import org.vicino.testbed.Distribution;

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

    public static Path clockBundle() {
        return root().resolve("itests/virtual-clock/target/virtual-clock.jar");
    }

    /** The installation that {@code OPENFIRE_HOME} names, or else the embedded Openfire. */
    public static Distribution openfire() {
        return Distribution.fromEnvironment(root().resolve("itests/openfire-embedded/target/openfire"));
    }
}
