package org.vicino.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;
import org.vicino.app.App;
import org.vicino.app.Pages;
import org.vicino.host.FelixHost;
import org.vicino.host.LogMessage;

/** The client's Felix, started when a command first needs a service. */
final class Host implements AutoCloseable {
    /** The system property that names the folder of the bundles that ship with the client. */
    private static final String BUNDLES = "vicino.bundles";

    private final PrintWriter err;
    private @Nullable FelixHost felix;
    private volatile boolean watching;

    Host(PrintWriter err) {
        this.err = err;
    }

    /** The folder of the bundles that ship with the command. */
    static Path shipped() {
        String folder = System.getProperty(BUNDLES);
        if (folder == null) {
            throw VicinoException.invalid("The system property " + BUNDLES + " is not set. Use the vicino launcher.");
        }
        return Path.of(folder);
    }

    synchronized FelixHost felix(Home home) {
        if (felix == null) {
            FelixHost.Builder builder = FelixHost.builder(Path.of(System.getProperty("java.io.tmpdir")), this::log)
                    .sharing(App.class)
                    .bundles(shipped())
                    .optionalBundles(home.bundles());
            felix = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(this::close, "vicino-exit"));
        }
        return felix;
    }

    /** Follows the home's folder of bundles from now on, except in changes that would end the open session. */
    void watchBundles(Home home) {
        FelixHost host = felix(home);
        for (Class<?> service : List.of(Vicino.class, Keyrings.class, Locations.class, Pages.class)) {
            host.manager().hold(service, "the running client stands on it. Stop 'vicino run' first.");
        }
        watching = true;
        host.watch();
    }

    @Override
    public synchronized void close() {
        if (felix != null) {
            felix.close();
        }
    }

    private void log(LogMessage message) {
        boolean swap = watching && message.source().equals(FelixHost.class.getName());
        if (swap || message.level() == LogMessage.Level.ERROR || message.level() == LogMessage.Level.WARNING) {
            err.println("vicino: " + message.text());
        }
    }
}
