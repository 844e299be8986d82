package org.vicino.testbed;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a builder has collected.
 *
 * @param plugins the names by which Openfire knows the plugins that must start
 * @param files the source of each file to copy, by its path within the home; the plugins' jars are among them
 */
record Settings(
        Distribution distribution,
        String domain,
        List<String> plugins,
        Map<String, String> properties,
        List<String> jvmOptions,
        Map<Path, Path> files,
        boolean adminConsole) {
    Settings {
        plugins = List.copyOf(plugins);
        properties = Map.copyOf(properties);
        jvmOptions = List.copyOf(jvmOptions);
        files = Map.copyOf(files);
    }
}
