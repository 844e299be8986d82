package org.vicino.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.felix.framework.Felix;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.log.LogReaderService;
import org.osgi.service.log.LoggerFactory;
import org.osgi.service.log.admin.LoggerContext;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.files.PrivateFiles;
import org.vicino.host.LogMessage.Level;

/**
 * A running Felix with Declarative Services, Configuration Admin and the Log Service. The host and the bundles share
 * the packages of the api jar. Only the operator's folder carries over from one run to the next. All methods are safe
 * in any thread.
 */
public final class FelixHost implements AutoCloseable {
    private static final String BARRIER_PID = "org.vicino.host.barrier";

    private final Felix felix;
    private final BundleContext context;
    private final CacheFolder cache;
    private final HostLog log;
    private volatile @Nullable BundleManager manager;
    private volatile @Nullable Watcher watcher;
    private final Set<ServiceReference<?>> held = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();

    private FelixHost(Path storage, Consumer<LogMessage> sink, List<Class<?>> shared) {
        String exports = SharedPackages.exportHeader(shared);
        log = new HostLog(sink);
        cache = CacheFolder.createIn(storage);
        felix = new Felix(Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.path().toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                exports,
                // An update starts beside the bundle that it replaces, even if their versions are the same.
                Constants.FRAMEWORK_BSNVERSION,
                Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                LoggerContext.LOGGER_CONTEXT_DEFAULT_LOGLEVEL,
                "INFO",
                "felix.log.logger",
                log,
                // Felix would otherwise take over the URL handler factory of the whole JVM.
                "felix.service.urlhandlers",
                "false",
                // The host's libraries, such as Openfire's Bouncy Castle, must stay out of the bundles' sight.
                "felix.bootdelegation.implicit",
                "false",
                "felix.resolver.parallelism",
                "1",
                "org.apache.felix.log.maxSize",
                "0"));
        try {
            felix.start();
        } catch (BundleException e) {
            cache.delete();
            throw new VicinoException(Kind.STORAGE, "Felix cannot start in " + storage + ": " + e.getMessage(), e);
        }
        context = felix.getBundleContext();
    }

    /** Starts every jar in the folders. Use {@link #builder} for more choices. */
    public static FelixHost start(Path storage, List<Path> bundleFolders, Consumer<LogMessage> log) {
        Builder builder = builder(storage, log);
        bundleFolders.forEach(builder::bundles);
        return builder.start();
    }

    /**
     * Begins to describe a host.
     *
     * @param storage where the host makes a working folder, which it deletes when it closes; hosts may share it
     * @param log takes the log, in any thread
     */
    public static Builder builder(Path storage, Consumer<LogMessage> log) {
        return new Builder(storage, log);
    }

    /** Lists and changes the bundles. With no {@link Builder#optionalBundles} folder, changes last only for this run. */
    public BundleManager manager() {
        return Objects.requireNonNull(manager);
    }

    /** Creates the operator's folder, and from now on follows the jars that are copied, replaced or deleted there. */
    public synchronized void watch() {
        if (watcher == null && !closed.get()) {
            try {
                PrivateFiles.createFolder(manager().folder());
            } catch (VicinoException e) {
                log.report(Level.WARNING, e.getMessage(), null);
            }
            watcher = new Watcher(manager()::lookAtFolder, log);
        }
    }

    /** Offers a service to the bundles until the host closes. Its type must be of the JDK or of the api jar. */
    public <T> void register(Class<T> type, T service) {
        register(type, service, Map.of());
    }

    public <T> void register(Class<T> type, T service, Map<String, ?> properties) {
        context.registerService(type, service, FrameworkUtil.asDictionary(Map.copyOf(properties)));
    }

    /**
     * The working service that ranks highest now, or none once the host is closed. Ask again for each use, since
     * services come and go. The host counts as one user of a service until that goes, however often it asks: with no
     * user, a component would be deactivated in the caller's hands.
     */
    public <T> Optional<T> service(Class<T> type) {
        held.removeIf(reference -> reference.getBundle() == null);
        try {
            List<ServiceReference<T>> references = new ArrayList<>(context.getServiceReferences(type, null));
            references.sort(Comparator.reverseOrder());
            for (ServiceReference<T> reference : references) {
                T service = context.getService(reference);
                if (service != null) {
                    if (!held.add(reference)) {
                        context.ungetService(reference);
                    }
                    return Optional.of(service);
                }
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("There is no filter", e);
        } catch (IllegalStateException e) {
            if (!closed.get()) {
                throw e;
            }
        }
        return Optional.empty();
    }

    /** Like {@link #service}, but fails with a message that says what each idle component lacks. */
    public <T> T require(Class<T> type) {
        return service(type).orElseThrow(() -> {
            List<String> sentences = new ArrayList<>(List.of("No bundle provides " + type.getName() + "."));
            sentences.addAll(closed.get() ? List.of("Felix has stopped.") : IdleComponents.explain(context));
            return new VicinoException(Kind.UNSUPPORTED, String.join(" ", sentences));
        });
    }

    /** Replaces the configuration with that persistent identity, and waits until its components have been told. */
    public void configure(String pid, Map<String, String> properties) {
        ConfigurationAdmin admin = require(ConfigurationAdmin.class);
        try {
            if (admin.getConfiguration(pid, "?")
                    .updateIfDifferent(FrameworkUtil.asDictionary(Map.copyOf(properties)))) {
                awaitDelivery(admin, pid);
            }
        } catch (IllegalArgumentException e) {
            throw new VicinoException(Kind.INVALID, "Cannot configure " + pid + ": " + e.getMessage() + ".", e);
        } catch (IOException e) {
            throw VicinoException.storage("store the configuration of " + pid, e);
        }
    }

    /** One thread delivers all events in order, so the arrival of a later one shows that the earlier are done. */
    private synchronized void awaitDelivery(ConfigurationAdmin admin, String pid) throws IOException {
        Semaphore arrived = new Semaphore(0);
        ConfigurationListener listener = event -> {
            if (event.getPid().equals(BARRIER_PID)) {
                arrived.release();
            }
        };
        ServiceRegistration<?> registration = context.registerService(ConfigurationListener.class, listener, null);
        try {
            admin.getConfiguration(BARRIER_PID, "?").delete();
            if (!FrameworkWait.acquire(arrived)) {
                log.report(Level.WARNING, "The configuration of " + pid + " has not been delivered yet.", null);
            }
        } finally {
            registration.unregister();
        }
    }

    /** Stops the bundles, delivers the rest of the log and waits until Felix has stopped, which ends its threads. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        boolean interrupted = Thread.interrupted();
        try {
            Optional.ofNullable(watcher).ifPresent(Watcher::close);
            Optional.ofNullable(manager).ifPresent(BundleManager::close);
            service(LoggerFactory.class).ifPresent(log::flush);
            felix.stop();
            if (felix.waitForStop(TimeUnit.SECONDS.toMillis(FrameworkWait.SECONDS))
                            .getType()
                    == FrameworkEvent.WAIT_TIMEDOUT) {
                log.report(Level.WARNING, "Felix has not stopped within " + FrameworkWait.SECONDS + " s.", null);
            }
        } catch (BundleException e) {
            log.report(Level.WARNING, "Felix failed to stop.", e);
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            cache.delete();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** What a host starts with. */
    public static final class Builder {
        private final Path storage;
        private final Consumer<LogMessage> log;
        private final List<Path> folders = new ArrayList<>();
        private final List<Consumer<FelixHost>> preparations = new ArrayList<>();
        private final List<Class<?>> shared = new ArrayList<>();
        private @Nullable Path operatorFolder;
        private boolean watch;

        private Builder(Path storage, Consumer<LogMessage> log) {
            this.storage = storage;
            this.log = log;
        }

        /** Has the bundles use the host's own copy of the bundle that holds this class, as they do with the api. */
        public Builder sharing(Class<?> member) {
            shared.add(member);
            return this;
        }

        /** Adds a folder whose jars must all start. They are read in place, so they must not change meanwhile. */
        public Builder bundles(Path folder) {
            folders.add(folder);
            return this;
        }

        /**
         * Names the operator's folder, which need not exist. Its jars add to the others or replace them, and a bad one is
         * logged and skipped. The {@link BundleManager} keeps its changes there.
         */
        public Builder optionalBundles(Path folder) {
            operatorFolder = folder;
            return this;
        }

        /** Has the host {@linkplain FelixHost#watch watch} the operator's folder from its start. */
        public Builder watch() {
            watch = true;
            return this;
        }

        /** Adds a step that runs before any component starts: the place to register services and to configure. */
        public Builder prepare(Consumer<FelixHost> step) {
            preparations.add(step);
            return this;
        }

        /** Starts Felix and the bundles. A failure leaves nothing running. */
        public FelixHost start() {
            FelixHost host = new FelixHost(storage, log, shared);
            try {
                Path scratch = host.cache.path();
                Path own = operatorFolder == null ? scratch.resolve("installed") : operatorFolder;
                BundleManager manager = new BundleManager(host.context, host.log, own, scratch);
                host.manager = manager;
                folders.forEach(manager.lineup()::ship);
                manager.lineup().startCore(CoreBundles.LOG);
                host.require(LogReaderService.class).addLogListener(host.log);
                manager.lineup().startCore(CoreBundles.CONFIGURATION);
                manager.lineup().startCore(CoreBundles.COMPONENTS);
                preparations.forEach(step -> step.accept(host));
                manager.startAll();
                if (watch) {
                    host.watch();
                }
                return host;
            } catch (RuntimeException | Error e) {
                host.close();
                throw e;
            }
        }
    }
}
