package org.vicino.hotswap;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.vicino.sandbox.Checkout;

/** Makes other releases of the built jars. */
final class Jars {
    static final Path EXAMPLE =
            Checkout.root().resolve("features/examples/example-granularity/target/example-granularity.jar");

    private Jars() {}

    static byte[] release(String bundle, String version) {
        Path built = Checkout.bundle(bundle);
        return withHeaders(read(built), Map.of("Bundle-Version", version));
    }

    /** A release of the bundle that provides nothing. */
    static byte[] hollow(String bundle) {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
        manifest.getMainAttributes().putValue("Bundle-SymbolicName", "org.vicino." + bundle);
        ByteArrayOutputStream jar = new ByteArrayOutputStream();
        try {
            new JarOutputStream(jar, manifest).close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return jar.toByteArray();
    }

    /** A release whose native libraries no system loads. */
    static byte[] withBrokenLibraries(String bundle, String version) {
        return edit(release(bundle, version), (name, content) -> name.contains("/libsodium.") ? new byte[64] : content);
    }

    /** The plugin, with another version of one of its bundles. */
    static byte[] pluginShipping(String bundle, String version) {
        return edit(
                read(Checkout.plugin()),
                (name, content) -> name.startsWith("bundles/" + bundle) ? release(bundle, version) : content);
    }

    static byte[] withHeaders(byte[] jar, Map<String, String> headers) {
        return edit(jar, (name, content) -> {
            if (!name.equals(JarFile.MANIFEST_NAME)) {
                return content;
            }
            try {
                Manifest manifest = new Manifest(new ByteArrayInputStream(content));
                headers.forEach(manifest.getMainAttributes()::putValue);
                ByteArrayOutputStream changed = new ByteArrayOutputStream();
                manifest.write(changed);
                return changed.toByteArray();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Puts the file in place in one step. */
    static void put(Path file, byte[] content) throws IOException {
        Path draft = Files.write(file.resolveSibling("draft"), content);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static byte[] edit(byte[] jar, BiFunction<String, byte[], byte[]> change) {
        ByteArrayOutputStream edited = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(jar));
                ZipOutputStream out = new ZipOutputStream(edited)) {
            out.setLevel(0);
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(change.apply(entry.getName(), in.readAllBytes()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return edited.toByteArray();
    }
}
