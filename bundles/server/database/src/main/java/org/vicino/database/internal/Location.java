package org.vicino.database.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

/** Which database to use. Its text is fit for the log. */
sealed interface Location {
    /** Reads the configuration. A password that the host has {@code given} takes the place of the one there. */
    static Location read(Map<String, ?> properties, Optional<Secret> given) {
        String url = Objects.toString(properties.get("url"), "").strip();
        String folder = Objects.toString(properties.get("folder"), "").strip();
        if (!url.isEmpty()) {
            Optional<Secret> configured = Optional.ofNullable(properties.get("password"))
                    .map(Object::toString)
                    .map(Secret::utf8);
            return new Postgresql(url, given.or(() -> configured));
        }
        if (folder.isEmpty()) {
            throw VicinoException.invalid("The database needs a url, or a folder for the embedded one.");
        }
        try {
            return new Embedded(Path.of(folder).toAbsolutePath());
        } catch (InvalidPathException e) {
            throw VicinoException.invalid("'" + folder + "' is not the name of a folder.");
        }
    }

    /** HSQLDB, in files that one process uses at a time. */
    record Embedded(Path folder) implements Location {
        public Embedded {
            if (folder.toString().matches("(?s).*([;?]|\\$\\{).*")) {
                throw VicinoException.invalid(
                        "The embedded database cannot lie in " + folder + ": its path may not contain ; ? or ${.");
            }
        }

        @Override
        public String toString() {
            return "in " + folder;
        }
    }

    /** A server that any number of nodes share. */
    record Postgresql(String url, Optional<Secret> password) implements Location {
        public Postgresql {
            if (!url.startsWith("jdbc:postgresql:") || url.split("\\?", 2)[0].contains("@")) {
                throw VicinoException.invalid("The database's URL must have the form"
                        + " jdbc:postgresql://HOST[:PORT]/NAME?user=USER. No other driver is included.");
            }
        }

        @Override
        public String toString() {
            return "at " + url.split("\\?", 2)[0];
        }
    }
}
