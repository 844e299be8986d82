package org.vicino.openfire;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jivesoftware.openfire.SessionManager;
import org.jivesoftware.openfire.XMPPServer;
import org.jivesoftware.openfire.container.Plugin;
import org.jivesoftware.openfire.container.PluginManager;
import org.jivesoftware.openfire.event.UserEventDispatcher;
import org.jivesoftware.openfire.user.UserManager;
import org.jivesoftware.util.PropertyEventDispatcher;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vicino.api.VicinoException;
import org.vicino.api.server.ServiceProvider;
import org.vicino.host.FelixHost;
import org.vicino.host.LogMessage;
import org.vicino.openfire.console.Hosted;
import org.xmpp.component.ComponentException;
import org.xmpp.component.ComponentManager;
import org.xmpp.component.ComponentManagerFactory;

/** Starts Felix and ties its service provider to Openfire, and undoes both. */
public final class VicinoPlugin implements Plugin, Hosted {
    private static final Logger LOG = LoggerFactory.getLogger(VicinoPlugin.class);
    private static final String SUBDOMAIN = "vicino";

    /** What takes back each step of the start, the latest first. */
    private final Deque<AutoCloseable> undo = new ArrayDeque<>();

    private volatile @Nullable FelixHost running;
    private volatile String whyNotRunning = "Vicino is not running.";

    @Override
    public synchronized void initializePlugin(PluginManager manager, File directory) {
        boolean started = false;
        try {
            start(directory.toPath().toAbsolutePath().normalize());
            started = true;
        } catch (VicinoException e) {
            whyNotRunning = "Vicino did not start. " + e.getMessage();
            LOG.error("Vicino did not start. {}", e.getMessage(), e.getCause());
        } catch (ComponentException | RuntimeException | LinkageError e) {
            whyNotRunning = "Vicino did not start. " + e;
            LOG.error("Vicino did not start. {}", e.toString(), e);
        } finally {
            if (!started) {
                destroyPlugin();
            }
        }
    }

    private void start(Path plugin) throws ComponentException {
        undo.push(JdkCaches::displaceOurRecords);
        DataSource database = new OpenfireDataSource();
        Schema.check(plugin, database);
        String domain = XMPPServer.getInstance().getServerInfo().getXMPPDomain();

        // Openfire 4 and 5 have no method in common for their home, but a plugin always lies in home/plugins.
        Path own = plugin.resolve("../../vicino").normalize();
        FelixHost host = FelixHost.builder(own.resolve("cache"), VicinoPlugin::log)
                .bundles(plugin.resolve("bundles"))
                .optionalBundles(own.resolve("bundles"))
                .watch()
                .prepare(early -> {
                    early.register(DataSource.class, database, Map.of("dataSourceName", "vicino"));
                    new SettingsRelay(early, domain).relay();
                })
                .start();
        undo.push(host);
        running = host;
        undo.push(() -> running = null);

        SettingsRelay settings = new SettingsRelay(host, domain);
        PropertyEventDispatcher.addListener(settings);
        undo.push(() -> PropertyEventDispatcher.removeListener(settings));
        // A property may have changed while the bundles started.
        settings.relay();

        try {
            host.require(ServiceProvider.class);
        } catch (VicinoException e) {
            // The operator may have stopped a bundle, and needs the plugin to start it again.
            LOG.error("Vicino cannot answer requests yet. {}", e.getMessage());
        }
        Supplier<Optional<ServiceProvider>> provider = () -> host.service(ServiceProvider.class);
        Orphans orphans = new Orphans(database, domain);
        AccountRemover remover =
                new AccountRemover(provider, domain, () -> orphans.find(UserManager.getUserProvider()));
        undo.push(remover);
        UserEventDispatcher.addListener(remover);
        undo.push(() -> UserEventDispatcher.removeListener(remover));

        SessionManager sessions = SessionManager.getInstance();
        ComponentManager components = ComponentManagerFactory.getComponentManager();
        components.addComponent(
                SUBDOMAIN,
                new VicinoComponent(
                        provider,
                        sender -> Accounts.isAnonymous(sender, domain, sessions::getSession),
                        components::sendPacket));
        undo.push(() -> components.removeComponent(SUBDOMAIN));
        LOG.info("Vicino is serving at {}.{}.", SUBDOMAIN, domain);
    }

    @Override
    public FelixHost host() {
        FelixHost host = running;
        if (host == null) {
            throw new VicinoException(VicinoException.Kind.UNSUPPORTED, whyNotRunning);
        }
        return host;
    }

    @Override
    public synchronized void destroyPlugin() {
        while (!undo.isEmpty()) {
            try {
                undo.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of Vicino failed to stop.", e);
            }
        }
    }

    private static void log(LogMessage message) {
        Logger logger = LoggerFactory.getLogger(message.source());
        switch (message.level()) {
            case INFO -> logger.info(message.text(), message.cause());
            case WARNING -> logger.warn(message.text(), message.cause());
            case ERROR -> logger.error(message.text(), message.cause());
        }
    }
}
