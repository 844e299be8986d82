package org.vicino.android;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.files.PrivateFiles;

/** Moves the keys to and from a computer, in the file of {@code vicino export}. No session may be open. */
record KeyMoves(Keyrings keyrings, Safe safe, Path home) {
    private static final String UNDELIVERED = "exported";

    /** The file that the user chose. */
    interface Destination {
        @Nullable
        OutputStream open() throws IOException;
    }

    /** Says in the app's terms what the key file would say in those of a computer. */
    void checkUsableBy(Address user) {
        if (keyrings.isEmpty(home)) {
            return;
        }
        if (!keyrings.isProtected(home)) {
            throw VicinoException.invalid(
                    "Your keys were exported from this phone. Import them to use them here again.");
        }
        SavedAccount.read(safe, home)
                .map(Account::address)
                .filter(owner -> !owner.equals(user))
                .ifPresent(owner -> {
                    throw VicinoException.invalid("This phone holds the keys of " + owner
                            + ". For another account, export them, and then clear the app's storage.");
                });
    }

    /** If the file cannot be written, the keys stay here. */
    void export(Address owner, Secret passphrase, Destination destination) {
        Path exported = home.resolveSibling(UNDELIVERED);
        undoUnfinishedExport();
        try (Keyring keyring = keyrings.open(home, owner, Optional.of(safe.passphrase()))) {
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
        Path exported = home.resolveSibling(UNDELIVERED);
        if (Files.exists(exported) && !Files.exists(home.resolve("keys"))) {
            try {
                Files.move(home.resolve("keys.exported"), home.resolve("keys"));
            } catch (IOException e) {
                throw VicinoException.storage("bring back your keys", e);
            }
        }
        PrivateFiles.delete(exported);
    }

    /** The keys change their passphrase in another folder, so that a crash leaves none here that the app cannot open. */
    Address take(byte[] content, Secret passphrase) {
        Path chosen = home.resolveSibling("chosen");
        Path stage = home.resolveSibling("importing");
        Path staged = stage.resolve("keys");
        try {
            PrivateFiles.delete(staged);
            PrivateFiles.write(chosen, content);
            Address owner = keyrings.importFile(chosen, () -> passphrase, stage);
            try (Keyring keyring = keyrings.open(stage, owner, Optional.of(passphrase))) {
                keyring.protect(Optional.of(safe.passphrase()));
            }
            return keyrings.importFile(staged, safe::passphrase, home);
        } catch (VicinoException e) {
            throw new VicinoException(
                    e.kind(),
                    e.getMessage().startsWith(home + " already holds")
                            ? "This phone already holds keys. Export them first, or clear the app's storage to give them up."
                            : e.getMessage()
                                    .replace("key file " + chosen, "file")
                                    .replace(chosen.toString(), "That"),
                    e);
        } finally {
            PrivateFiles.delete(chosen);
            PrivateFiles.delete(staged);
        }
    }
}
