package org.vicino.scratch.openfire.child;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jivesoftware.openfire.container.Plugin;
import org.jivesoftware.openfire.container.PluginListener;
import org.jivesoftware.openfire.container.PluginManager;
import org.jivesoftware.openfire.container.PluginManagerListener;

/**
 * Finds out which plugins started. Openfire lists a plugin as loaded even if its initialisation threw, so only a
 * listener can tell. This one is installed under the name of the admin console, which loads before any other plugin.
 */
public final class StartupWatcher implements Plugin, PluginListener {
    /** The plugins that started, by name. Static, because it is Openfire that creates the watcher. */
    static final CompletableFuture<Map<String, Plugin>> STARTED = new CompletableFuture<>();

    private final Map<String, Plugin> plugins = new ConcurrentHashMap<>();

    @Override
    public void initializePlugin(PluginManager manager, File directory) {
        manager.addPluginListener(this);
        // Beside a real admin console this is an ordinary plugin, and others may have been quicker.
        for (Plugin earlier : List.copyOf(manager.getPlugins())) {
            Optional.ofNullable(manager.getPluginPath(earlier))
                    .ifPresent(path -> plugins.put(String.valueOf(path.getFileName()), earlier));
        }
        // The embedded Openfire brings a repair of its own.
        ServiceLoader.load(PluginManagerListener.class).forEach(manager::addPluginManagerListener);
        // Openfire opens its ports from an earlier listener to the same event.
        manager.addPluginManagerListener(() -> STARTED.complete(plugins));
    }

    @Override
    public void destroyPlugin() {}

    @Override
    public void pluginCreated(String name, Plugin plugin) {
        plugins.put(name, plugin);
    }

    @Override
    public void pluginDestroyed(String name, Plugin plugin) {
        plugins.remove(name);
    }
}
