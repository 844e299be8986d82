package org.vicino.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;
import org.vicino.host.FelixHost;
import org.vicino.host.LogMessage;

/** The client's Felix, started when a command first needs a service. */
final class Host implements AutoCloseable {
    /** The system property that names the folder of the bundles that ship with the client. */
    private static final String BUNDLES = "vicino.bundles";

    private final PrintWriter err;
    private @Nullable FelixHost felix;

    Host(PrintWriter err) {
        this.err = err;
    }

    synchronized FelixHost felix(Home home) {
        if (felix == null) {
            String shipped = System.getProperty(BUNDLES);
            if (shipped == null) {
                throw VicinoException.invalid(
                        "The system property " + BUNDLES + " is not set. Use the vicino launcher.");
            }
            FelixHost.Builder builder = FelixHost.builder(Path.of(System.getProperty("java.io.tmpdir")), this::log)
                    .bundles(Path.of(shipped));
            if (Files.isDirectory(home.bundles())) {
                builder.optionalBundles(home.bundles());
            }
            felix = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(this::close, "vicino-exit"));
        }
        return felix;
    }

    @Override
    public synchronized void close() {
        if (felix != null) {
            felix.close();
        }
    }

    private void log(LogMessage message) {
        if (message.level() == LogMessage.Level.ERROR || message.level() == LogMessage.Level.WARNING) {
            err.println("vicino: " + message.text());
        }
    }
}
