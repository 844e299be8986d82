package org.vicino.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.vicino.api.VicinoException;

/**
 * A jar with the manifest of a bundle.
 *
 * @param file what Felix reads in place, so it must not change
 * @param label what messages call it
 * @param singleton whether it forbids another version beside it
 */
record BundleJar(Path file, String label, String name, Version version, boolean singleton) {
    /** OSGi's own syntax, which also makes a safe file name. */
    private static final Pattern NAME = Pattern.compile("(?=.{1,200}$)[\\w-]++(\\.[\\w-]++)*+");

    private static final Pattern SINGLETON = Pattern.compile(";\\s*singleton\\s*:=\\s*\"?true");

    static BundleJar read(Path file, String label) {
        Manifest manifest;
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            manifest = jar.getManifest();
        } catch (IOException | IllegalArgumentException e) {
            throw notABundle(label, "it is not a whole jar (" + e.getMessage() + ")");
        }
        String header = manifest == null ? null : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (manifest == null || header == null) {
            throw notABundle(label, "it has no Bundle-SymbolicName");
        }
        String name = header.split(";", 2)[0].strip();
        if (!NAME.matcher(name).matches()) {
            throw notABundle(label, "its Bundle-SymbolicName is not a name such as org.example.cipher");
        }
        try {
            Version version = Version.parseVersion(manifest.getMainAttributes().getValue(Constants.BUNDLE_VERSION));
            return new BundleJar(
                    file, label, name, version, SINGLETON.matcher(header).find());
        } catch (IllegalArgumentException e) {
            throw notABundle(label, "its Bundle-Version is not a version such as 1.2.3");
        }
    }

    private static VicinoException notABundle(String label, String why) {
        return VicinoException.invalid(label + " is not an OSGi bundle: " + why + ".");
    }

    @Override
    public String toString() {
        return name + " " + version;
    }
}
