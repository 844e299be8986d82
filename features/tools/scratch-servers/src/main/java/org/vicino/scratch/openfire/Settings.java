package org.vicino.scratch.openfire;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a builder has collected.
 *
 * @param plugins the names by which Openfire knows the plugins that must start
 * @param files the source of each file to copy, by its path within the home; the plugins' jars are among them
 * @param postgresql the JDBC URL of the database, unless that is the embedded one
 */
record Settings(
        Distribution distribution,
        String domain,
        List<String> plugins,
        Map<String, String> properties,
        List<String> jvmOptions,
        Map<Path, Path> files,
        boolean adminConsole,
        Optional<String> postgresql,
        boolean clustered) {
    Settings {
        plugins = List.copyOf(plugins);
        properties = Map.copyOf(properties);
        jvmOptions = List.copyOf(jvmOptions);
        files = Map.copyOf(files);
    }
}
