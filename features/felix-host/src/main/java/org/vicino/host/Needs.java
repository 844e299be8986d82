package org.vicino.host;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Namespace;

/** Says what bundles require of each other. */
record Needs(FrameworkWiring framework) {
    private static final Pattern PACKAGE = Pattern.compile("\\(osgi\\.wiring\\.package=([^)]+)\\)");
    private static final Pattern FROM = Pattern.compile("(?<!!)\\(version>=([^)]+)\\)");
    private static final Pattern BELOW = Pattern.compile("!\\(version>=([^)]+)\\)");

    /** All that would be missing with {@code leaving} gone, where Felix's own message has only the first. */
    String lacking(Bundle bundle, @Nullable Bundle leaving) {
        return bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
                .filter(need -> isUnmet(need, leaving))
                .map(Needs::words)
                .collect(Collectors.joining(" or "));
    }

    /** For each of the others that cannot do without this one, a clause that says so. */
    List<String> stranded(Bundle leaving, List<Bundle> others) {
        BundleWiring wiring = leaving.adapt(BundleWiring.class);
        return wiring == null
                ? List.of()
                : wiring.getProvidedWires(null).stream()
                        .filter(wire -> !leaving.equals(wire.getRequirer().getBundle()))
                        .filter(wire -> others.contains(wire.getRequirer().getBundle()))
                        .filter(wire -> isUnmet(wire.getRequirement(), leaving))
                        .map(wire -> wire.getRequirer().getSymbolicName() + " needs " + words(wire.getRequirement()))
                        .distinct()
                        .toList();
    }

    private boolean isUnmet(BundleRequirement need, @Nullable Bundle leaving) {
        return hasDefault(need, Namespace.REQUIREMENT_RESOLUTION_DIRECTIVE, "mandatory")
                && hasDefault(need, Namespace.REQUIREMENT_EFFECTIVE_DIRECTIVE, "resolve")
                && framework.findProviders(need).stream()
                        .allMatch(offer -> offer.getRevision().getBundle().equals(leaving));
    }

    private static boolean hasDefault(BundleRequirement need, String directive, String value) {
        return need.getDirectives().getOrDefault(directive, value).equals(value);
    }

    private static String words(BundleRequirement need) {
        String filter = need.getDirectives().getOrDefault(Namespace.REQUIREMENT_FILTER_DIRECTIVE, need.getNamespace());
        Matcher name = PACKAGE.matcher(filter);
        if (!name.find()) {
            return filter;
        }
        Matcher from = FROM.matcher(filter);
        Matcher below = BELOW.matcher(filter);
        return "the package " + name.group(1)
                + (from.find() ? " from version " + from.group(1) : "")
                + (below.find() ? " below " + below.group(1) : "");
    }
}
