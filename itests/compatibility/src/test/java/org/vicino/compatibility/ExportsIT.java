package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Compares the exported packages with the release's, by bnd's rules of semantic versioning. */
class ExportsIT extends AgainstEachRelease {
    @Test
    void everyExportedPackageIsWholeAndOneThatGrewHasANewVersion() throws Exception {
        Map<String, Path> before = exporters(released);
        Map<String, Path> now = exporters(Build.CURRENT);
        assertThat(before).containsKeys("org.vicino.api", "org.vicino.wire");
        assertThat(now).containsKeys(before.keySet().toArray(String[]::new));

        List<String> faults = new ArrayList<>();
        for (String bundle : before.keySet()) {
            try (Processor reporter = new Processor();
                    Jar older = new Jar(before.get(bundle).toFile());
                    Jar newer = new Jar(now.get(bundle).toFile())) {
                Set<Baseline.Info> packages = new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, null);
                assertThat(packages).as(bundle).isNotEmpty();
                packages.forEach(each -> fault(each).ifPresent(faults::add));
            }
        }
        assertThat(faults).isEmpty();
    }

    /** bnd would let a new major version excuse a break, but a released bundle could not import that. */
    private static Optional<String> fault(Baseline.Info info) {
        Delta delta = info.packageDiff.getDelta();
        String fault;
        if (delta == Delta.ADDED) {
            return Optional.empty();
        } else if (delta == Delta.MAJOR || delta == Delta.REMOVED) {
            fault = "breaks programs that were written for the release";
        } else if (info.mismatch
                || info.newerVersion.compareTo(info.olderVersion) < 0
                || info.newerVersion.getMajor() != info.olderVersion.getMajor()) {
            fault = "has the version " + info.newerVersion + ", and needs " + info.suggestedVersion;
        } else {
            return Optional.empty();
        }
        return Optional.of(info.packageName + " " + fault + ":" + changes(info.packageDiff, "\n  "));
    }

    private static String changes(Diff diff, String indent) {
        return diff.getChildren().stream()
                .filter(part -> part.getDelta() != Delta.UNCHANGED && part.getDelta() != Delta.IGNORED)
                .map(part -> indent + part.getDelta() + " " + part.getType() + " " + part.getName()
                        + (part.getOlder() == null || part.getNewer() == null ? "" : changes(part, indent + "  ")))
                .collect(Collectors.joining());
    }

    /** Vicino's bundles that export a package, by symbolic name. The API is on the class path. */
    private static Map<String, Path> exporters(Build build) throws IOException {
        List<Path> jars = new ArrayList<>(Build.jarsIn(build.bundles));
        build.classPath.stream().filter(Files::isRegularFile).forEach(jars::add);
        Map<String, Path> exporters = new TreeMap<>();
        for (Path jar : jars) {
            Domain manifest = Domain.domain(jar.toFile());
            if (manifest != null && !manifest.getExportPackage().isEmpty()) {
                exporters.put(manifest.getBundleSymbolicName().getKey(), jar);
            }
        }
        exporters.keySet().removeIf(name -> !name.startsWith("org.vicino."));
        return exporters;
    }
}
