package org.vicino.host;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.log.LogEntry;
import org.vicino.api.VicinoException;

/** The packages that the host and its bundles share: all that three jars on the host's class path export. */
final class SharedPackages {
    private SharedPackages() {}

    static String exportHeader() {
        return Stream.of(VicinoException.class, LogEntry.class, ConfigurationAdmin.class)
                .map(SharedPackages::exportsOfJarWith)
                .collect(Collectors.joining(","));
    }

    private static String exportsOfJarWith(Class<?> member) {
        String entry = member.getName().replace('.', '/') + ".class";
        String url = Objects.requireNonNull(member.getResource("/" + entry)).toString();
        String jar = url.substring(0, url.length() - entry.length());
        try {
            URLConnection connection =
                    URI.create(jar + JarFile.MANIFEST_NAME).toURL().openConnection();
            // A cached connection would keep the jar open after a plugin is unloaded.
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                String exports = new Manifest(in).getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
                if (exports == null) {
                    throw VicinoException.invalid(jar + " exports no packages, so it is not the bundle as built.");
                }
                return exports;
            }
        } catch (IOException e) {
            throw VicinoException.storage("read the manifest of " + jar, e);
        }
    }
}
