package org.vicino.database.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Startup;

/** Offers the store its data source once the database is open, and keeps trying until it is. */
@Component(configurationPid = "org.vicino.database", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Capability(
        namespace = "osgi.service",
        attribute = {"objectClass:List<String>='javax.sql.DataSource'", "dataSourceName=vicino"})
public final class Database {
    private static final int PAUSE_SECONDS = 5;

    private final BundleContext context;
    private final Logger log;
    private final Optional<Startup> startup;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final Thread thread;

    /** @param password takes the place of the setting {@code password}, which Configuration Admin writes to disk */
    @Activate
    public Database(
            BundleContext context,
            @Reference(service = LoggerFactory.class) Logger log,
            @Reference(cardinality = OPTIONAL) @Nullable Startup startup,
            @Reference(cardinality = OPTIONAL, target = "(name=database)") @Nullable Secret password,
            Map<String, Object> properties) {
        this.context = context;
        this.log = log;
        this.startup = Optional.ofNullable(startup);
        thread = new Thread(() -> run(properties, Optional.ofNullable(password)), "vicino-database");
        thread.setDaemon(true);
        thread.start();
    }

    @Deactivate
    void deactivate() throws InterruptedException {
        stopping.countDown();
        thread.join(TimeUnit.SECONDS.toMillis(30));
    }

    private void run(Map<String, Object> properties, Optional<Secret> password) {
        String lastFailure = "";
        try {
            do {
                try {
                    serve(Location.read(properties, password));
                } catch (VicinoException e) {
                    if (!e.getMessage().equals(lastFailure)) {
                        startup.ifPresentOrElse(
                                host -> host.failed(e), () -> log.error("{} Trying again.", e.getMessage()));
                    }
                    lastFailure = e.getMessage();
                }
            } while (!stopping.await(PAUSE_SECONDS, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(Location location) throws InterruptedException {
        try (Pool pool = new Pool(location)) {
            if (stopping.getCount() > 0) {
                log.info("Using the database {}.", location);
                ServiceRegistration<DataSource> registration = context.registerService(
                        DataSource.class,
                        pool.source(),
                        FrameworkUtil.asDictionary(Map.of("dataSourceName", "vicino")));
                startup.ifPresent(Startup::ready);
                stopping.await();
                registration.unregister();
            }
        } catch (VicinoException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new VicinoException(
                    VicinoException.Kind.STORAGE, "Cannot use the database " + location + ": " + e + ".", e);
        }
    }
}
