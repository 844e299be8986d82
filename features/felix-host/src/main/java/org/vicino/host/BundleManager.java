package org.vicino.host;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.host.BundleInfo.Origin;
import org.vicino.host.BundleInfo.State;
import org.vicino.host.Bundles.Loaded;
import org.vicino.host.LogMessage.Level;

/**
 * Changes the bundles of a running host. A change has taken effect, and is stored in the operator's folder, when its
 * method returns. A refusal is a {@link VicinoException} that names the cause, and leaves the bundles as they were.
 * Bundles are known by symbolic name. Safe in any thread; changes happen one at a time.
 */
public final class BundleManager {
    private final BundleContext context;
    private final Path path;
    private final Bundles bundles;
    private final Choices choices;
    private final WorkingCopies copies;
    private final BundleFolder folder;
    private final JarSelection lineup;
    private final FolderSync sync;
    private boolean closed;

    BundleManager(BundleContext context, HostLog log, Path path, Path scratch) {
        this.context = context;
        this.path = path;
        bundles = new Bundles(context, log);
        choices = new Choices(path);
        copies = new WorkingCopies(scratch);
        folder = new BundleFolder(path, copies, why -> log.report(Level.WARNING, why + " It is skipped.", null));
        lineup = new JarSelection(bundles, choices, log);
        sync = new FolderSync(folder, lineup, bundles, log);
    }

    /** The operator's folder, which need not exist yet. */
    public Path folder() {
        return path;
    }

    /** All bundles by name, those of the runtime last. */
    public synchronized List<BundleInfo> list() {
        checkOpen();
        List<BundleInfo> all = new ArrayList<>();
        all.add(new BundleInfo(
                CoreBundles.API, SharedPackages.apiVersion(), State.RUNNING, Origin.RUNTIME, List.of(), List.of()));
        bundles.all().forEach(each -> all.add(describe(each)));
        for (BundleJar jar : lineup.removed()) {
            all.add(new BundleInfo(
                    jar.name(), jar.version().toString(), State.REMOVED, Origin.SHIPPED, List.of(), List.of()));
        }
        all.sort(Comparator.comparing((BundleInfo each) -> each.origin() == Origin.RUNTIME)
                .thenComparing(BundleInfo::name));
        return List.copyOf(all);
    }

    /**
     * Installs and starts a bundle, or puts it in the place of the one with its name, whatever their versions. An update
     * of a stopped bundle stays stopped. This reads the stream to its end and does not close it.
     */
    public BundleInfo install(InputStream jar) {
        return change(() -> install(copies.copy(jar, "The file")));
    }

    /** Like {@link #install(InputStream)}. The file is copied, and not needed afterwards. */
    public BundleInfo install(Path jar) {
        return change(() -> install(copies.copy(jar)));
    }

    private BundleInfo install(BundleJar jar) {
        // Should storing fail, the bundles go back to what the folder holds.
        lineup.adopt(jar);
        folder.put(jar);
        return describe(loaded(jar.name()));
    }

    /** Starts a stopped bundle, or brings back a shipped one that was removed. */
    public BundleInfo start(String name) {
        return change(() -> {
            Optional<BundleJar> removed =
                    lineup.shipped(name).filter(jar -> bundles.find(name).isEmpty());
            if (removed.isPresent()) {
                bundles.swap(removed.get(), true);
            } else if (!loaded(name).isActive()) {
                try {
                    bundles.bringUp(loaded(name), true, false);
                } catch (VicinoException e) {
                    bundles.stop(loaded(name));
                    throw e;
                }
            }
            choices.setRemoved(name, false);
            choices.setStopped(name, false);
            return describe(loaded(name));
        });
    }

    /** Takes a bundle's services away. Other bundles can still use its packages. */
    public BundleInfo stop(String name) {
        return change(() -> {
            CoreBundles.protect(name, "stopped");
            Loaded each = loaded(name);
            bundles.checkNotHeld(each, "stop " + each.jar(), false);
            choices.setStopped(name, true);
            bundles.stop(each);
            return describe(each);
        });
    }

    /**
     * Removes a bundle, unless another needs its packages.
     *
     * @return the shipped bundle that has come back, if this was an update of one
     */
    public Optional<BundleInfo> remove(String name) {
        return change(() -> {
            CoreBundles.protect(name, "removed");
            Loaded each = loaded(name);
            if (lineup.isOperators(each.jar())) {
                lineup.drop(each);
            } else {
                bundles.remove(each);
                choices.setRemoved(name, true);
                choices.setStopped(name, false);
            }
            folder.delete(name);
            return bundles.find(name).map(this::describe);
        });
    }

    /**
     * From now on, refuses each change that would stop or restart the bundle of that service, if there is one. A jar in
     * the folder that would do so waits for the next start.
     *
     * @param why a sentence for whoever tries
     */
    public synchronized void hold(Class<?> service, String why) {
        checkOpen();
        Optional.ofNullable(context.getServiceReference(service))
                .map(ServiceReference::getBundle)
                .ifPresent(bundle -> bundles.hold(bundle, why));
    }

    /** Afterwards, a jar in the folder that lacked something may work. */
    private synchronized <T> T change(Supplier<T> step) {
        checkOpen();
        try {
            return step.get();
        } finally {
            applyFolder();
        }
    }

    private void applyFolder() {
        sync.apply();
        bundles.releaseRetired();
        deleteUnusedCopies();
    }

    private void deleteUnusedCopies() {
        List<BundleJar> used = new ArrayList<>(folder.jars());
        used.addAll(bundles.jars());
        copies.keepOnly(used);
    }

    private void checkOpen() {
        if (closed) {
            throw new VicinoException(Kind.UNSUPPORTED, "Vicino has stopped.");
        }
    }

    private Loaded loaded(String name) {
        return bundles.find(name)
                .orElseThrow(() -> VicinoException.invalid("No bundle named " + name + " is installed."));
    }

    private BundleInfo describe(Loaded each) {
        BundleJar jar = each.jar();
        Origin origin = lineup.origin(jar);
        List<String> problems = bundles.problems(each);
        State started = problems.isEmpty() ? State.RUNNING : State.WAITING;
        List<String> provides = origin == Origin.RUNTIME ? List.of() : bundles.provides(each);
        if (provides.isEmpty()
                && problems.isEmpty()
                && each.isActive()
                && (origin == Origin.INSTALLED || origin == Origin.UPDATE)) {
            problems = List.of(
                    jar.name()
                            + " provides nothing: it registers no service and exports no package. Does its manifest have a Service-Component header?");
        }
        return new BundleInfo(
                jar.name(),
                jar.version().toString(),
                each.isActive() || each.isFragment() ? started : State.STOPPED,
                origin,
                provides,
                problems);
    }

    JarSelection lineup() {
        return lineup;
    }

    /** The operator's own bundles go first, so that what they provide is there when the shipped ones first look. */
    synchronized void startAll() {
        sync.begin();
        lineup.startShipped();
        applyFolder();
    }

    synchronized void lookAtFolder() {
        if (closed) {
            return;
        }
        if (folder.look()) {
            applyFolder();
        } else if (bundles.releaseRetired()) {
            deleteUnusedCopies();
        }
    }

    synchronized void close() {
        closed = true;
        bundles.stopOthers();
    }
}
