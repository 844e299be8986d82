package org.vicino.keys.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/** Keeps a second client out of a home. The operating system frees it when the process dies. */
final class HomeLock implements AutoCloseable {
    /** On POSIX, closing any channel on a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private HomeLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static HomeLock take(Path home) {
        PrivateFiles.createFolder(home);
        try {
            Path file = home.toRealPath().resolve("lock");
            if (!HELD.add(file)) {
                throw inUse(home);
            }
            try {
                return lock(home, file);
            } catch (IOException | RuntimeException e) {
                HELD.remove(file);
                throw e;
            }
        } catch (IOException e) {
            throw VicinoException.storage("lock " + home, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw VicinoException.storage("unlock " + file, e);
        } finally {
            HELD.remove(file);
        }
    }

    private static HomeLock lock(Path home, Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() == null) {
                throw inUse(home);
            }
            return new HomeLock(file, channel);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e instanceof OverlappingFileLockException ? inUse(home) : failure(home, e);
        }
    }

    private static RuntimeException failure(Path home, Exception cause) {
        return cause instanceof IOException io ? VicinoException.storage("lock " + home, io) : (RuntimeException) cause;
    }

    private static VicinoException inUse(Path home) {
        return new VicinoException(VicinoException.Kind.IN_USE, "Another Vicino client is using " + home + ".");
    }
}
