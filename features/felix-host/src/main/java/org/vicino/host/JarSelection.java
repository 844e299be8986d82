package org.vicino.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.host.BundleInfo.Origin;
import org.vicino.host.Bundles.Loaded;
import org.vicino.host.LogMessage.Level;

/** Decides which jar of each name is loaded, the shipped one or the operator's, and records the choice. */
final class JarSelection {
    private final Bundles bundles;
    private final Choices choices;
    private final HostLog log;
    private final Map<String, BundleJar> shipped = new LinkedHashMap<>();

    JarSelection(Bundles bundles, Choices choices, HostLog log) {
        this.bundles = bundles;
        this.choices = choices;
        this.log = log;
    }

    /** Installs the jars of a folder that ships with the host. */
    void ship(Path folder) {
        try {
            for (Path file : BundleFolder.jarsIn(folder)) {
                BundleJar jar = BundleJar.read(file, file.toString());
                if (jar.name().equals(CoreBundles.API)) {
                    continue;
                }
                BundleJar twin = shipped.put(jar.name(), jar);
                if (twin != null) {
                    throw VicinoException.invalid(twin.label() + " and " + file + " are both " + jar.name() + ".");
                }
                if (CoreBundles.includes(jar.name()) || !choices.isRemoved(jar.name())) {
                    bundles.add(jar);
                }
            }
        } catch (IOException e) {
            throw VicinoException.storage("list the bundles in " + folder, e);
        }
    }

    void startCore(String name) {
        bundles.start(bundles.find(name)
                .orElseThrow(() -> new VicinoException(Kind.UNSUPPORTED, "No bundle folder holds " + name + ".")));
    }

    /** A failure is fatal, unless the operator's removals could be the cause: the host must run to undo those. */
    void startShipped() {
        for (Loaded each : bundles.all()) {
            String name = each.jar().name();
            try {
                if (CoreBundles.includes(name) || !choices.isStopped(name)) {
                    bundles.start(each);
                }
            } catch (VicinoException e) {
                if (removed().isEmpty()) {
                    throw e;
                }
                log.report(Level.WARNING, e.getMessage(), null);
            }
        }
    }

    Optional<BundleJar> shipped(String name) {
        return Optional.ofNullable(shipped.get(name));
    }

    List<BundleJar> removed() {
        return shipped.values().stream()
                .filter(jar -> bundles.find(jar.name()).isEmpty())
                .toList();
    }

    Origin origin(BundleJar jar) {
        if (CoreBundles.includes(jar.name())) {
            return Origin.RUNTIME;
        }
        return shipped(jar.name())
                .map(own -> own.equals(jar) ? Origin.SHIPPED : Origin.UPDATE)
                .orElse(Origin.INSTALLED);
    }

    boolean isOperators(BundleJar jar) {
        return origin(jar) == Origin.UPDATE || origin(jar) == Origin.INSTALLED;
    }

    /** Whether an upgrade has since shipped a higher version. One that the operator chose to go below does not count. */
    boolean isSuperseded(BundleJar jar) {
        BundleJar own = shipped.get(jar.name());
        return own != null
                && own.version().compareTo(jar.version()) > 0
                && choices.replaced(jar.name())
                        .filter(then -> !then.equals(own.version().toString()))
                        .isPresent();
    }

    void forgetUpdate(String name) {
        choices.setReplaced(name, null);
    }

    /** Loads one of the operator's jars. */
    void adopt(BundleJar jar) {
        String name = jar.name();
        CoreBundles.protect(name, "replaced");
        bundles.swap(jar, !choices.isStopped(name));
        choices.setRemoved(name, false);
        choices.setReplaced(
                name, shipped(name).map(own -> own.version().toString()).orElse(null));
    }

    /** Unloads one of the operator's jars, and brings back the shipped one if there is any. */
    void drop(Loaded each) {
        String name = each.jar().name();
        BundleJar own = shipped.get(name);
        if (own == null) {
            bundles.remove(each);
            choices.setStopped(name, false);
        } else {
            bundles.swap(own, !choices.isStopped(name));
            forgetUpdate(name);
        }
    }
}
