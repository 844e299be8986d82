package org.vicino.host;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.host.Bundles.Loaded;
import org.vicino.host.LogMessage.Level;

/** Makes the loaded bundles match the operator's folder, and logs once what stands in the way. */
final class FolderSync {
    private final BundleFolder folder;
    private final JarSelection lineup;
    private final Bundles bundles;
    private final HostLog log;
    private final Map<BundleJar, VicinoException> refused = new HashMap<>();
    private final Set<BundleJar> reported = new HashSet<>();

    FolderSync(BundleFolder folder, JarSelection lineup, Bundles bundles, HostLog log) {
        this.folder = folder;
        this.lineup = lineup;
        this.bundles = bundles;
        this.log = log;
    }

    /** Reads the folder before the shipped bundles start, and loads what does not replace one of them. */
    void begin() {
        folder.read();
        for (BundleJar jar : folder.jars().stream().filter(lineup::isSuperseded).toList()) {
            Path aside = folder.setAside(jar);
            lineup.forgetUpdate(jar.name());
            String text = "This release ships " + lineup.shipped(jar.name()).orElseThrow() + ", which replaces the"
                    + " installed " + jar.version() + ". That is kept as " + aside + ".";
            log.report(Level.WARNING, text, null);
        }
        settle(name -> lineup.shipped(name).isEmpty());
    }

    void apply() {
        settle(name -> true);
        List<BundleJar> jars = folder.jars();
        for (BundleJar jar : jars) {
            BundleJar current = bundles.find(jar.name()).map(Loaded::jar).orElse(null);
            VicinoException refusal = refused.get(jar);
            if (!jar.equals(current) && reported.add(jar)) {
                String why = refusal == null
                        ? jar.label() + " is " + jar + ", and " + current + " is in use."
                        : refusal.getMessage();
                log.report(Level.WARNING, why + " It is skipped.", null);
            }
        }
        Set<BundleJar> known = new HashSet<>(jars);
        bundles.all().forEach(each -> known.add(each.jar()));
        refused.keySet().retainAll(known);
        reported.retainAll(known);
    }

    /** Repeats until nothing changes, since one jar may need another. */
    private void settle(Predicate<String> names) {
        boolean changed = true;
        while (changed) {
            changed = false;
            for (String name : folder.names()) {
                changed |= names.test(name) && adoptBest(name);
            }
            for (Loaded each : bundles.all()) {
                changed |= lineup.isOperators(each.jar())
                        && !folder.names().contains(each.jar().name())
                        && drop(each);
            }
        }
    }

    private boolean adoptBest(String name) {
        for (BundleJar jar : folder.jars()) {
            if (!jar.name().equals(name)) {
                continue;
            }
            if (bundles.find(name).filter(each -> each.jar().equals(jar)).isPresent()) {
                return false;
            }
            VicinoException before = refused.get(jar);
            try {
                // Another bundle may bring what this lacked. One that is broken stays so.
                if (before == null || before.kind() == Kind.UNSUPPORTED) {
                    lineup.adopt(jar);
                    refused.remove(jar);
                    log.report(Level.INFO, "Loaded " + jar + " from " + jar.label() + ".", null);
                    return true;
                }
            } catch (VicinoException e) {
                refused.put(jar, e);
            }
        }
        return false;
    }

    private boolean drop(Loaded each) {
        try {
            lineup.drop(each);
            log.report(Level.INFO, "Removed " + each.jar() + ", whose jar is gone.", null);
            return true;
        } catch (VicinoException e) {
            if (reported.add(each.jar())) {
                log.report(Level.WARNING, "The jar of " + each.jar() + " is gone. " + e.getMessage(), null);
            }
            return false;
        }
    }
}
