package org.vicino.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Namespace;
import org.osgi.resource.Requirement;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.host.LogMessage.Level;

/** Installs, starts and stops the jars of folders. */
final class Bundles {
    /** The host's own copy is the one in use: a second would make services invisible to the host. */
    private static final String API = "org.vicino.api";

    private record Installed(Path jar, Bundle bundle, boolean optional) {}

    private final BundleContext context;
    private final HostLog log;
    private final List<Installed> waiting = new ArrayList<>();
    private final List<Bundle> started = new ArrayList<>();

    Bundles(BundleContext context, HostLog log) {
        this.context = context;
        this.log = log;
    }

    void install(Path folder, boolean optional) {
        attempt(optional, () -> jarsIn(folder).forEach(jar -> attempt(optional, () -> installJar(jar, optional))));
    }

    /** Starts a bundle of the runtime, which stays until the framework stops. */
    void startRuntime(String name) {
        Installed runtime = waiting.stream()
                .filter(each -> !each.optional() && name.equals(each.bundle().getSymbolicName()))
                .findFirst()
                .orElseThrow(() -> new VicinoException(Kind.UNSUPPORTED, "No bundle folder holds " + name + "."));
        waiting.remove(runtime);
        start(runtime);
    }

    /** Optional bundles go first, so that what they provide is there when the others first look. */
    void startOthers() {
        for (boolean optional : List.of(true, false)) {
            waiting.stream()
                    .filter(each -> each.optional() == optional)
                    .forEach(each -> attempt(optional, () -> {
                        start(each);
                        started.add(0, each.bundle());
                    }));
        }
        waiting.clear();
    }

    /** Stops all but the runtime, which can still log what they say. */
    void stopOthers() {
        for (Bundle bundle : started) {
            try {
                if (bundle.getState() == Bundle.ACTIVE) {
                    bundle.stop(Bundle.STOP_TRANSIENT);
                }
            } catch (BundleException e) {
                log.report(Level.WARNING, "The bundle " + bundle.getSymbolicName() + " failed to stop.", e);
            }
        }
        started.clear();
    }

    private void attempt(boolean optional, Runnable step) {
        try {
            step.run();
        } catch (VicinoException e) {
            if (!optional) {
                throw e;
            }
            log.report(Level.WARNING, e.getMessage() + " It is skipped.", null);
        }
    }

    private static List<Path> jarsIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(
                            file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw VicinoException.storage("list the bundles in " + folder, e);
        }
    }

    private void installJar(Path jar, boolean optional) {
        try {
            if (!symbolicName(jar).equals(API)) {
                // An optional jar is copied, since its owner may replace it while it runs.
                Bundle bundle = optional ? copy(jar) : context.installBundle("reference:" + jar.toUri());
                waiting.add(new Installed(jar, bundle, optional));
            }
        } catch (IOException e) {
            throw VicinoException.storage("read the bundle " + jar, e);
        } catch (BundleException e) {
            throw new VicinoException(Kind.INVALID, "Cannot install the bundle " + jar + ": " + reason(e) + ".", e);
        }
    }

    private Bundle copy(Path jar) throws IOException, BundleException {
        try (InputStream in = Files.newInputStream(jar)) {
            return context.installBundle(jar.toUri().toString(), in);
        }
    }

    private static String symbolicName(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            String header =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (header == null) {
                throw VicinoException.invalid(jar + " is not an OSGi bundle: it has no Bundle-SymbolicName.");
            }
            return header.split(";", 2)[0].strip();
        }
    }

    private void start(Installed each) {
        Bundle bundle = each.bundle();
        if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) != 0) {
            return;
        }
        try {
            bundle.start(Bundle.START_TRANSIENT);
        } catch (BundleException e) {
            String lacking = lacking(bundle);
            String why = lacking.isEmpty() ? reason(e) : "no bundle provides " + lacking;
            throw new VicinoException(Kind.UNSUPPORTED, "Cannot start the bundle " + each.jar() + ": " + why + ".", e);
        }
    }

    /** All that is missing, where Felix's own message has only the first. */
    private String lacking(Bundle bundle) {
        FrameworkWiring wiring = context.getBundle().adapt(FrameworkWiring.class);
        return bundle.adapt(BundleRevision.class).getRequirements(null).stream()
                .filter(need -> hasDefault(need, Namespace.REQUIREMENT_RESOLUTION_DIRECTIVE, "mandatory"))
                .filter(need -> hasDefault(need, Namespace.REQUIREMENT_EFFECTIVE_DIRECTIVE, "resolve"))
                .filter(need -> wiring.findProviders(need).isEmpty())
                .map(need -> need.getDirectives().getOrDefault(Namespace.REQUIREMENT_FILTER_DIRECTIVE, need.toString()))
                .collect(Collectors.joining(" or "));
    }

    private static boolean hasDefault(Requirement need, String directive, String value) {
        return need.getDirectives().getOrDefault(directive, value).equals(value);
    }

    private static String reason(BundleException failure) {
        Throwable cause = failure.getCause();
        return (cause == null ? String.valueOf(failure.getMessage()) : cause.toString()).replaceFirst("\\.$", "");
    }
}
