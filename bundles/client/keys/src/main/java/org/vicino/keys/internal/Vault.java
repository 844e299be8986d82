package org.vicino.keys.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.files.PrivateFiles;

/** Holds the key state, and lets a change stand only once it is on disk. */
final class Vault {
    private final Path file;
    private final HomeLock lock;
    private Optional<Protection> protection;
    private KeyState state;
    private Bytes saved;
    private volatile Snapshot snapshot;
    private volatile boolean closed;

    Vault(Path file, HomeLock lock, KeyFile.Opened opened) {
        this.file = file;
        this.lock = lock;
        this.protection = opened.protection();
        this.state = opened.state();
        this.saved = state.encode();
        this.snapshot = Snapshot.of(state);
    }

    /** Takes no lock. A change shows here once it is on disk. */
    Snapshot snapshot() {
        checkOpen();
        return snapshot;
    }

    synchronized <T> T read(Function<KeyState, T> reader) {
        checkOpen();
        return reader.apply(state);
    }

    /** Runs the change and saves it. If either fails, the state is as it was before. */
    synchronized <T> T changeAndGet(Function<KeyState, T> change) {
        try {
            T result = read(change);
            Bytes changed = state.encode();
            if (!changed.equals(saved)) {
                KeyFile.write(file, changed, protection);
                saved = changed;
            }
            return result;
        } catch (RuntimeException | Error e) {
            state = KeyState.decode(saved, KeyFile.VERSION);
            throw e;
        } finally {
            snapshot = Snapshot.of(state);
        }
    }

    void change(Consumer<KeyState> change) {
        changeAndGet(present -> {
            change.accept(present);
            return true;
        });
    }

    synchronized void protect(Optional<Protection> changed) {
        KeyFile.write(file, read(KeyState::encode), changed);
        protection = changed;
    }

    /** The old file is renamed and not deleted, in case the export's passphrase was mistyped. */
    synchronized void moveTo(Path exported, Protection exportProtection, Path retired) {
        if (Files.exists(exported)) {
            throw VicinoException.invalid(exported + " already exists.");
        }
        KeyFile.write(exported, read(KeyState::encode), Optional.of(exportProtection));
        try {
            Files.move(file, retired, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            PrivateFiles.delete(exported);
            throw VicinoException.storage("retire " + file, e);
        }
        close();
    }

    synchronized void close() {
        if (!closed) {
            closed = true;
            lock.close();
        }
    }

    private void checkOpen() {
        if (closed) {
            throw VicinoException.invalid("The keyring is closed.");
        }
    }
}
