package org.vicino.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.vicino.api.VicinoException;

/** The host's own copies of the operator's jars, whose originals may change at any moment. */
final class WorkingCopies {
    private static final int MAX_MEGABYTES = 256;

    private final Path folder;
    private final Set<Path> files = new HashSet<>();
    private long made;

    WorkingCopies(Path folder) {
        this.folder = folder;
    }

    BundleJar copy(Path jar) {
        try (InputStream in = Files.newInputStream(jar)) {
            return copy(in, jar.toString());
        } catch (IOException e) {
            throw VicinoException.storage("read " + jar, e);
        }
    }

    BundleJar copy(InputStream jar, String label) {
        Path file = folder.resolve("copy" + ++made + ".jar");
        files.add(file);
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int read = jar.read(buffer); read >= 0; read = jar.read(buffer)) {
                total += read;
                if (total > (long) MAX_MEGABYTES << 20) {
                    throw VicinoException.invalid(label + " is larger than " + MAX_MEGABYTES + " MB.");
                }
                out.write(buffer, 0, read);
            }
        } catch (IOException e) {
            throw VicinoException.storage("copy " + label, e);
        }
        return BundleJar.read(file, label);
    }

    /** Deletes all other copies. One that cannot be deleted now is tried again next time. */
    void keepOnly(Collection<BundleJar> used) {
        Set<Path> keep = used.stream().map(BundleJar::file).collect(Collectors.toSet());
        files.removeIf(file -> !keep.contains(file) && (file.toFile().delete() || !Files.exists(file)));
    }
}
