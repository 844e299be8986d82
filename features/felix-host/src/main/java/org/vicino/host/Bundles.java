package org.vicino.host;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.host.LogMessage.Level;

/**
 * The bundles in the framework, one for each symbolic name. A failure is of kind {@code UNSUPPORTED} if another bundle
 * could mend it. Not safe for several threads.
 */
final class Bundles {
    record Loaded(BundleJar jar, Bundle bundle) {
        boolean isFragment() {
            return (bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) != 0;
        }

        boolean isActive() {
            return bundle.getState() == Bundle.ACTIVE;
        }
    }

    private final BundleContext context;
    private final FrameworkWiring framework;
    private final Needs needs;
    private final HostLog log;
    private final Map<String, Loaded> loaded = new LinkedHashMap<>();
    private final RetiredBundles retired = new RetiredBundles();
    private final Map<Bundle, String> held = new HashMap<>();

    Bundles(BundleContext context, HostLog log) {
        this.context = context;
        this.framework = context.getBundle().adapt(FrameworkWiring.class);
        this.needs = new Needs(framework);
        this.log = log;
    }

    Collection<Loaded> all() {
        return List.copyOf(loaded.values());
    }

    Optional<Loaded> find(String name) {
        return Optional.ofNullable(loaded.get(name));
    }

    /** The jars that Felix may still read. */
    List<BundleJar> jars() {
        return Stream.concat(all().stream(), retired.all().stream())
                .map(Loaded::jar)
                .toList();
    }

    void hold(Bundle bundle, String why) {
        held.put(bundle, why);
    }

    /** Refuses an action that would stop a bundle that is held. With {@code rewires}, its dependents restart too. */
    void checkNotHeld(Loaded each, String action, boolean rewires) {
        List<Bundle> itself = List.of(each.bundle());
        for (Bundle stopping : rewires ? framework.getDependencyClosure(itself) : itself) {
            if (held.containsKey(stopping)) {
                throw new VicinoException(Kind.IN_USE, "Cannot " + action + " now: " + held.get(stopping));
            }
        }
    }

    /** Installs a bundle of a new name, and neither resolves nor starts it. */
    void add(BundleJar jar) {
        loaded.put(jar.name(), install(jar));
    }

    /**
     * Puts the jar in the place of the bundle of its name, if there is one. The new one starts and is checked while the
     * old one still serves. Where the two cannot run side by side, a failure brings the old one back.
     */
    void swap(BundleJar jar, boolean run) {
        Loaded old = loaded.get(jar.name());
        List<Loaded> working = all().stream()
                .filter(each -> each.isActive() && problems(each).isEmpty())
                .toList();
        boolean wasActive = old != null && old.isActive();
        boolean exclusive = old != null && jar.singleton() && old.jar().singleton();
        Loaded next = install(jar);
        try {
            checkNeeds(next, old);
            if (!exclusive) {
                bringUp(next, run, working.contains(old));
            }
        } catch (VicinoException e) {
            retire(next);
            throw e;
        }
        loaded.put(jar.name(), next);
        if (old == null) {
            return;
        }
        retire(old);
        try {
            bringUp(next, run, working.contains(old));
            // Whatever used the old bundle has been restarted, and must still work.
            working.stream().filter(each -> !each.equals(old)).forEach(each -> checkWorks(each, jar));
        } catch (VicinoException e) {
            Loaded back = install(old.jar());
            loaded.put(jar.name(), back);
            retire(next);
            bringUp(back, wasActive, false);
            working.stream().filter(each -> !each.equals(old)).forEach(this::start);
            throw e;
        }
    }

    private void checkWorks(Loaded each, BundleJar newcomer) {
        start(each);
        List<String> problems = problems(each);
        if (!problems.isEmpty()) {
            // Not of the kind that is tried again, since each attempt interrupts the service.
            throw VicinoException.invalid("With " + newcomer + ", the bundle " + each.jar() + " would stop working: "
                    + String.join(" ", problems));
        }
    }

    private void checkNeeds(Loaded next, @Nullable Loaded old) {
        String lacking = needs.lacking(next.bundle(), old == null ? null : old.bundle());
        if (!lacking.isEmpty()) {
            throw cannotStart(Kind.UNSUPPORTED, next, "no bundle provides " + lacking + ".", null);
        }
        if (old != null) {
            checkUnused(old, "replace " + old.jar() + " with " + next.jar().version());
        }
    }

    private void checkUnused(Loaded leaving, String action) {
        checkNotHeld(leaving, action, true);
        List<String> stranded = needs.stranded(
                leaving.bundle(), all().stream().map(Loaded::bundle).toList());
        if (!stranded.isEmpty()) {
            throw new VicinoException(Kind.UNSUPPORTED, "Cannot " + action + ": " + String.join("; ", stranded) + ".");
        }
    }

    /** Resolves the bundle, and starts it if it is to run. Only if it need not work may a component lack a service. */
    void bringUp(Loaded each, boolean run, boolean mustWork) {
        if (!run || each.isFragment()) {
            if (!framework.resolveBundles(List.of(each.bundle()))) {
                throw cannotStart(Kind.UNSUPPORTED, each, "it does not fit the bundles that are running.", null);
            }
            return;
        }
        start(each);
        try {
            // This activates the components that wait for a first user, so that a failure shows now.
            Provisions.of(context, each.bundle());
        } catch (RuntimeException | LinkageError e) {
            throw cannotStart(Kind.INVALID, each, "a service of it fails (" + e + ").", e);
        }
        List<IdleComponents.Fault> faults = IdleComponents.of(context, each.bundle());
        boolean broken = faults.stream().anyMatch(IdleComponents.Fault::broken);
        if (broken || (mustWork && !faults.isEmpty())) {
            throw cannotStart(broken ? Kind.INVALID : Kind.UNSUPPORTED, each, String.join(" ", problems(each)), null);
        }
    }

    void start(Loaded each) {
        try {
            if (!each.isFragment()) {
                each.bundle().start(Bundle.START_TRANSIENT);
            }
        } catch (BundleException e) {
            String lacking = needs.lacking(each.bundle(), null);
            String why = lacking.isEmpty() ? reason(e) : "no bundle provides " + lacking;
            Kind kind = each.bundle().getState() == Bundle.INSTALLED ? Kind.UNSUPPORTED : Kind.INVALID;
            throw cannotStart(kind, each, why + ".", e);
        }
    }

    void stop(Loaded each) {
        try {
            if (each.isActive()) {
                each.bundle().stop(Bundle.STOP_TRANSIENT);
            }
        } catch (BundleException e) {
            log.report(Level.WARNING, "The bundle " + each.jar() + " failed to stop.", e);
        }
    }

    /** Stops the latest first, and leaves the runtime, which can still log what they say. */
    void stopOthers() {
        List<Loaded> latestFirst = new ArrayList<>(all());
        Collections.reverse(latestFirst);
        latestFirst.stream()
                .filter(each -> !CoreBundles.includes(each.jar().name()))
                .forEach(this::stop);
    }

    void remove(Loaded each) {
        checkUnused(each, "remove " + each.jar());
        loaded.remove(each.jar().name());
        retire(each);
    }

    List<String> provides(Loaded each) {
        return Provisions.of(context, each.bundle());
    }

    List<String> problems(Loaded each) {
        return IdleComponents.of(context, each.bundle()).stream()
                .map(IdleComponents.Fault::sentence)
                .toList();
    }

    private Loaded install(BundleJar jar) {
        try {
            // For a jar that is still installed, Felix returns the bundle that it has.
            Loaded each = new Loaded(
                    jar, context.installBundle("reference:" + jar.file().toUri()));
            retired.remove(each);
            return each;
        } catch (BundleException e) {
            throw new VicinoException(Kind.INVALID, "Cannot install " + jar.label() + ": " + reason(e) + ".", e);
        }
    }

    private void retire(Loaded each) {
        stop(each);
        if (RetiredBundles.canLinger(each)) {
            retired.add(each);
        } else {
            uninstall(each);
        }
    }

    /** Lets go of the bundles that left a while ago, and says whether there were any. */
    boolean releaseRetired() {
        List<Loaded> expired = retired.expired();
        expired.forEach(retired::remove);
        expired.forEach(this::uninstall);
        return !expired.isEmpty();
    }

    /** Also rewires the bundles that used its packages, which would otherwise keep its classes. */
    private void uninstall(Loaded each) {
        try {
            each.bundle().uninstall();
        } catch (BundleException e) {
            log.report(Level.WARNING, "The bundle " + each.jar() + " failed to leave.", e);
        }
        if (!framework.getRemovalPendingBundles().isEmpty()) {
            Semaphore done = new Semaphore(0);
            framework.refreshBundles(null, event -> done.release());
            if (!FrameworkWait.acquire(done)) {
                log.report(Level.WARNING, "The bundles that used " + each.jar() + " have not restarted yet.", null);
            }
        }
    }

    private static VicinoException cannotStart(Kind kind, Loaded each, String why, @Nullable Throwable cause) {
        String label = each.jar().label();
        String source = label.endsWith(".jar") ? " (" + label + ")" : "";
        return new VicinoException(kind, "Cannot start the bundle " + each.jar() + source + ": " + why, cause);
    }

    private static String reason(BundleException failure) {
        Throwable cause = failure.getCause();
        return (cause == null ? String.valueOf(failure.getMessage()) : cause.toString()).replaceFirst("\\.$", "");
    }
}
