package org.vicino.host;

import java.util.Set;
import org.vicino.api.VicinoException;

/** The bundles that the host itself stands on. */
final class CoreBundles {
    /** The host's own copy is the one in use: a second would make services invisible to the host. */
    static final String API = "org.vicino.api";

    static final String LOG = "org.apache.felix.log";
    static final String CONFIGURATION = "org.apache.felix.configadmin";
    static final String COMPONENTS = "org.apache.felix.scr";

    private static final Set<String> NAMES = Set.of(
            API,
            // The vicino command has its own copy in use, to which the page must stay wired.
            "org.vicino.client-app",
            LOG,
            CONFIGURATION,
            COMPONENTS,
            "org.apache.felix.framework",
            "org.osgi.service.cm",
            "org.osgi.service.component",
            "org.osgi.service.log",
            "org.osgi.util.function",
            "org.osgi.util.promise");

    private CoreBundles() {}

    static boolean includes(String name) {
        return NAMES.contains(name);
    }

    /** Refuses to have a bundle of the core {@code changed}, which is a word such as "stopped". */
    static void protect(String name, String changed) {
        if (includes(name)) {
            throw VicinoException.invalid(name + " is part of Vicino's runtime, so it cannot be " + changed + ".");
        }
    }
}
