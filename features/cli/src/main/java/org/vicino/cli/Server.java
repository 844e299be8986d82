package org.vicino.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Catalogue;
import org.vicino.api.server.Monitor;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Startup;
import org.vicino.files.PrivateFiles;
import org.vicino.host.FelixHost;
import org.vicino.host.LogMessage;

/** The Felix of {@code vicino serve}. A step of the start that fails throws; later, the bundles mend what they can. */
final class Server implements AutoCloseable {
    private static final String MAP = "geojson:";
    private static final int PATIENCE_SECONDS = 300;

    private final Path folder;
    private final PrintWriter out;
    private final ServerLog log;
    private final BlockingQueue<Optional<VicinoException>> outcomes = new LinkedBlockingQueue<>(1);
    private volatile boolean started;
    private volatile @Nullable FelixHost felix;

    Server(Path folder, PrintWriter out, PrintWriter err) {
        this.folder = folder;
        this.out = out;
        this.log = new ServerLog(out, err, Clock.systemUTC());
    }

    /** Starts the service provider on the database at the URL, or else on the embedded one. */
    void open(Optional<String> url, Optional<Secret> password, Map<String, String> settings)
            throws InterruptedException {
        PrivateFiles.createFolder(folder);
        Map<String, String> database = url.map(text -> Map.of("url", text))
                .orElse(Map.of("folder", folder.resolve("database").toString()));
        felix = FelixHost.builder(folder.resolve("cache"), log)
                .bundles(Host.shipped())
                .bundles(Host.shipped().resolve("server"))
                .optionalBundles(folder.resolve("bundles"))
                .watch()
                .prepare(early -> {
                    early.register(Startup.class, new Outcomes());
                    password.ifPresent(secret -> early.register(Secret.class, secret, Map.of("name", "database")));
                    early.configure(ServiceProvider.PID, settings);
                    early.configure("org.vicino.database", database);
                })
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "vicino-exit"));
        await("The database");
        check(settings);
    }

    void suggest(String label, String granularity) {
        Catalogue catalogue = felix().require(Catalogue.class);
        try {
            if (!isSuggested(label) && granularity.startsWith(MAP)) {
                catalogue.addMap(label, Path.of(granularity.substring(MAP.length())), out::println);
            } else if (!isSuggested(label)) {
                catalogue.add(label, granularity);
            }
        } catch (VicinoException e) {
            // Another node may have added it meanwhile.
            if (!isSuggested(label)) {
                throw e;
            }
        }
    }

    void withdraw(String label) {
        if (isSuggested(label)) {
            felix().require(Catalogue.class).remove(label);
        }
    }

    /** Returns once the XMPP server has accepted the component. */
    void connect(String address, Optional<String> server, Secret secret) throws InterruptedException {
        Map<String, String> component = new HashMap<>(Map.of("address", address));
        server.ifPresent(text -> component.put("server", text));
        felix().register(Secret.class, secret, Map.of("name", "component"));
        felix().configure("org.vicino.component", component);
        await("The XMPP server");
        started = true;
    }

    /** A second caller waits for the first, so that the process does not end while the database closes. */
    @Override
    public synchronized void close() {
        Optional.ofNullable(felix).ifPresent(FelixHost::close);
    }

    /** The service provider would go on with defaults, which is right for a running server but not for a start. */
    private void check(Map<String, String> settings) {
        Monitor monitor = felix().require(Monitor.class);
        List<String> known = Stream.concat(
                        Stream.of("domains"), monitor.settings().stream().map(Monitor.Setting::name))
                .toList();
        for (String name : settings.keySet()) {
            if (!known.contains(name)) {
                throw VicinoException.invalid(
                        "There is no setting '" + name + "'. There are: " + String.join(", ", known) + ".");
            }
        }
        Map<String, String> complaints = monitor.check(settings);
        if (!complaints.isEmpty()) {
            throw VicinoException.invalid(String.join(" ", complaints.values()));
        }
    }

    private boolean isSuggested(String label) {
        return felix().require(Catalogue.class).entries().stream()
                .anyMatch(entry -> entry.label().equals(label));
    }

    private void await(String part) throws InterruptedException {
        Optional<VicinoException> failure = outcomes.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (failure == null) {
            throw new VicinoException(
                    VicinoException.Kind.UNREACHABLE, part + " was not ready within " + PATIENCE_SECONDS + " s.");
        }
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    private FelixHost felix() {
        return Objects.requireNonNull(felix);
    }

    /** Keeps the first outcome of each step. After the start, a failure only goes to the log. */
    private final class Outcomes implements Startup {
        @Override
        public void ready() {
            outcomes.offer(Optional.empty());
        }

        @Override
        public void failed(VicinoException cause) {
            outcomes.offer(Optional.of(cause));
            if (started) {
                log.accept(new LogMessage(LogMessage.Level.ERROR, Server.class.getName(), cause.getMessage(), cause));
            }
        }
    }
}
