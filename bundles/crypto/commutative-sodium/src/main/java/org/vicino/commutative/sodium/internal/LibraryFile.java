package org.vicino.commutative.sodium.internal;

import com.goterl.lazysodium.Sodium;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A copy of the binding's libsodium, in a new folder that only this user can enter. The binding's own loader is not used,
 * since it cannot unload.
 */
final class LibraryFile {
    /** From JNA's name of a platform to the binding's resource. */
    static final Map<String, String> RESOURCES = Map.of(
            "linux-x86-64", "/linux64/libsodium.so",
            "linux-x86", "/linux/libsodium.so",
            "linux-aarch64", "/arm64/libsodium.so",
            "linux-arm", "/armv6/libsodium.so",
            "darwin-x86-64", "/mac/intel/libsodium.dylib",
            "darwin-aarch64", "/mac/aarch64/libsodium.dylib",
            "win32-x86-64", "/windows64/libsodium.dll",
            "win32-x86", "/windows/libsodium.dll");

    private static final String REMEDY = "; name another with -Djna.tmpdir";

    private final Path folder;
    private final Path path;

    private LibraryFile(Path folder, String resource) {
        this.folder = folder;
        this.path = folder.resolve(resource.substring(resource.lastIndexOf('/') + 1));
    }

    /** Finds the usual faults before JNA meets them, which would print a stack trace and leave a file. */
    static LibraryFile unpack(String platform, Path temporary) throws IOException {
        String resource = RESOURCES.get(platform);
        if (resource == null) {
            throw new IOException("the bundle has no library for " + platform);
        }
        LibraryFile file;
        try {
            file = new LibraryFile(
                    Files.createTempDirectory(temporary, "vicino-sodium").toAbsolutePath(), resource);
        } catch (IOException e) {
            throw new IOException("the folder " + temporary + " cannot be written" + REMEDY, e);
        }
        try (InputStream library = Sodium.class.getResourceAsStream(resource)) {
            if (library == null) {
                throw new IOException("the bundle lacks " + resource);
            }
            Files.copy(library, file.path);
            if (file.path.toFile().setExecutable(true) && !Files.isExecutable(file.path)) {
                throw new IOException("no code may run from the folder " + temporary + REMEDY);
            }
            return file;
        } catch (IOException e) {
            file.delete();
            throw e;
        }
    }

    Path path() {
        return path;
    }

    /** Deletes what the system lets it delete now. */
    void delete() {
        path.toFile().delete();
        folder.toFile().delete();
    }
}
