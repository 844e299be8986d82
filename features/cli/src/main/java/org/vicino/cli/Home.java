package org.vicino.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;

/** The folder of one account. See {@code docs/storage.md}. */
record Home(Path folder) {

    static Path usual(Map<String, String> environment, Properties system) {
        Function<String, Optional<Path>> variable = name -> Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
        Path user = variable.apply("HOME").orElseGet(() -> Path.of(system.getProperty("user.home")));
        String os = system.getProperty("os.name");
        Path data;
        if (os.startsWith("Windows")) {
            data = variable.apply("LOCALAPPDATA").orElse(user.resolve("AppData").resolve("Local"));
        } else if (os.startsWith("Mac")) {
            data = user.resolve("Library").resolve("Application Support");
        } else {
            data = variable.apply("XDG_DATA_HOME").orElse(user.resolve(".local").resolve("share"));
        }
        return variable.apply("VICINO_HOME").orElse(data.resolve("vicino"));
    }

    Path bundles() {
        return folder.resolve("bundles");
    }
}
