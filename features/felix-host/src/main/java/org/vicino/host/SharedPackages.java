package org.vicino.host;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.log.LogEntry;
import org.vicino.api.VicinoException;

/** The packages that the host and its bundles share: all that some jars on the host's class path export. */
final class SharedPackages {
    private SharedPackages() {}

    /** @param more a class of each jar that is shared beside the three that always are */
    static String exportHeader(List<Class<?>> more) {
        return Stream.concat(Stream.of(VicinoException.class, LogEntry.class, ConfigurationAdmin.class), more.stream())
                .map(member -> header(member, Constants.EXPORT_PACKAGE))
                .collect(Collectors.joining(","));
    }

    static String apiVersion() {
        return header(VicinoException.class, Constants.BUNDLE_VERSION);
    }

    /** Reads the manifest of the jar that holds the class. */
    private static String header(Class<?> member, String name) {
        String entry = member.getName().replace('.', '/') + ".class";
        String url = Objects.requireNonNull(member.getResource("/" + entry)).toString();
        String jar = url.substring(0, url.length() - entry.length());
        try {
            URLConnection connection =
                    URI.create(jar + JarFile.MANIFEST_NAME).toURL().openConnection();
            // A cached connection would keep the jar open after a plugin is unloaded.
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                String value = new Manifest(in).getMainAttributes().getValue(name);
                if (value == null) {
                    throw VicinoException.invalid(jar + " has no " + name + ", so it is not the bundle as built.");
                }
                return value;
            }
        } catch (IOException e) {
            throw VicinoException.storage("read the manifest of " + jar, e);
        }
    }
}
