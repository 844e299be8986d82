package org.vicino.android;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.app.App;
import org.vicino.files.PrivateFiles;

/** Moves the keys to and from a computer, in the file of {@code vicino export}. No session may be open. */
record KeyMoves(App app, Keyrings keyrings, Safe safe) {
    private static final String UNDELIVERED = "exported";

    /** The file that the user chose. */
    interface Destination {
        @Nullable
        OutputStream open() throws IOException;
    }

    /** Says in the app's terms what the key file would say in those of a computer. */
    static VicinoException inTheAppsTerms(VicinoException failure) {
        return failure.detail(Detail.OtherOwner.class)
                .map(other -> "This phone holds the keys of " + other.owner()
                        + ". For another account, export them, and then clear the app's storage.")
                .or(() -> failure.detail(Detail.KeysExported.class)
                        .map(any -> "Your keys were exported from this phone. Import them to use them here again."))
                .or(
                        () -> failure.detail(Detail.KeysPresent.class)
                                .map(
                                        any ->
                                                "This phone already holds keys. Export them first, or clear the app's storage to give them up."))
                .map(failure::withMessage)
                .orElse(failure);
    }

    /** If the file cannot be written, the keys stay here. */
    void export(Secret passphrase, Destination destination) {
        Path exported = app.home().resolveSibling(UNDELIVERED);
        undoUnfinishedExport();
        try (Keyring keyring = app.openKeys(app.savedAccount().orElseThrow(), Optional.of(safe.passphrase()))) {
            keyring.moveTo(exported, passphrase);
        }
        byte[] content = PrivateFiles.read(exported).orElseThrow();
        try (OutputStream out = destination.open()) {
            Objects.requireNonNull(out, "its provider has stopped").write(content);
        } catch (IOException | RuntimeException e) {
            undoUnfinishedExport();
            throw new VicinoException(
                    VicinoException.Kind.STORAGE,
                    "Cannot write the file: " + e.getMessage()
                            + ". Your keys stay on this phone. Sign in again to use them.",
                    e);
        }
        PrivateFiles.delete(exported);
    }

    /** Brings the keys back if their export never reached the user's file, also after a crash. It needs no room on the disk. */
    void undoUnfinishedExport() {
        Path exported = app.home().resolveSibling(UNDELIVERED);
        if (Files.exists(exported) && !Files.exists(app.home().resolve("keys"))) {
            try {
                Files.move(app.home().resolve("keys.exported"), app.home().resolve("keys"));
            } catch (IOException e) {
                throw VicinoException.storage("bring back your keys", e);
            }
        }
        PrivateFiles.delete(exported);
    }

    Address take(byte[] content, Secret passphrase) {
        return keyrings.importKeys(Bytes.of(content), passphrase, app.home(), Optional.of(safe.passphrase()));
    }
}
