package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.exceptions.ConsumerWithException;
import aQute.bnd.exceptions.Exceptions;
import aQute.bnd.header.Parameters;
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

/**
 * Compares the exported packages with the release's, by bnd's rules of semantic versioning. A package that the release
 * marked with {@code x-friends} was no API, and is left out. A mark that came later excuses nothing.
 */
class ExportsIT extends AgainstEachRelease {
    private static final String MARK = "x-friends:";

    @Test
    void everyExportedPackageIsWholeAndOneThatGrewHasANewVersion() throws Exception {
        Map<String, Path> before = exporters(released);
        Map<String, Path> now = exporters(Build.CURRENT);
        assertThat(before).containsKeys("org.vicino.api", "org.vicino.wire");
        before.values().removeIf(bundle -> api(bundle).isEmpty());
        assertThat(now).containsKeys(before.keySet().toArray(String[]::new));

        List<String> faults = new ArrayList<>();
        for (String bundle : before.keySet()) {
            faults.addAll(faults(before.get(bundle), now.get(bundle)));
        }
        assertThat(faults).isEmpty();
    }

    /** The current API, which marks the package of keys, stands for a later release. */
    @Test
    void onlyTheOlderBundlesMarkExcusesABreak() throws Exception {
        Path marked = exporters(Build.CURRENT).get("org.vicino.api");
        Path unmarked = changed(marked, "unmarked.jar", jar -> {
            Parameters exports = Domain.domain(jar.getManifest()).getExportPackage();
            assertThat(exports.get("org.vicino.api.keys").remove(MARK)).isNotNull();
            Domain.domain(jar.getManifest()).setExportPackage(exports.toString());
        });
        Path broken = changed(marked, "broken.jar", jar -> {
            jar.remove("org/vicino/api/keys/Delivery.class");
            jar.remove("org/vicino/api/client/Stanza.class");
        });

        assertThat(faults(marked, broken)).singleElement(STRING).startsWith("org.vicino.api.client breaks");
        assertThat(faults(unmarked, broken))
                .hasSize(2)
                .anyMatch(fault -> fault.startsWith("org.vicino.api.keys breaks"));
    }

    private Path changed(Path bundle, String name, ConsumerWithException<Jar> change) throws Exception {
        try (Jar jar = new Jar(bundle.toFile())) {
            change.accept(jar);
            jar.write(folder.resolve(name).toFile());
        }
        return folder.resolve(name);
    }

    private static List<String> faults(Path before, Path now) throws Exception {
        try (Processor reporter = new Processor();
                Jar older = new Jar(before.toFile());
                Jar newer = new Jar(now.toFile())) {
            Set<String> promised = api(before);
            Set<Baseline.Info> packages = new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, null);
            assertThat(packages).extracting(info -> info.packageName).containsAll(promised);
            return packages.stream()
                    .filter(info -> promised.contains(info.packageName))
                    .flatMap(info -> fault(info).stream())
                    .toList();
        }
    }

    /** The packages that are exported without the mark. */
    private static Set<String> api(Path bundle) {
        return Exceptions.unchecked(() -> Domain.domain(bundle.toFile())).getExportPackage().entrySet().stream()
                .filter(export -> !export.getValue().containsKey(MARK))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** bnd would let a new major version excuse a break, but a released bundle could not import that. */
    private static Optional<String> fault(Baseline.Info info) {
        Delta delta = info.packageDiff.getDelta();
        String fault;
        if (delta == Delta.MAJOR || delta == Delta.REMOVED) {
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
