package org.vicino.keys.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.files.PrivateFiles;

/** Keeps each user's keys in the file {@code keys} of a home folder. */
@Component
public final class FileKeyrings implements Keyrings {
    private static final String KEYS = "keys";
    private static final String RETIRED = "keys.exported";
    private static final String UNUSED = "keys.unused";

    private final Supplier<PrivateIdentity> identities;

    public FileKeyrings() {
        this(PrivateIdentity::generate);
    }

    FileKeyrings(Supplier<PrivateIdentity> identities) {
        this.identities = identities;
    }

    @Override
    public Keyring open(Path home, Address owner, Optional<Secret> passphrase) {
        HomeLock lock = HomeLock.take(home);
        try {
            Path file = home.resolve(KEYS);
            KeyFile.Opened opened = content(file)
                    .map(bytes -> KeyFile.read(file, bytes, passphrase))
                    .orElseGet(() -> create(home, owner, passphrase));
            if (!opened.state().owner.equals(owner)) {
                throw VicinoException.invalid(home + " holds the keys of " + opened.state().owner + ", not of " + owner
                                + ". Give each account its own home.")
                        .withDetail(new Detail.OtherOwner(opened.state().owner));
            }
            return new FileKeyring(new Vault(file, lock, opened), home, home.resolve(RETIRED));
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    @Override
    public boolean isEmpty(Path home) {
        return !Files.exists(home.resolve(KEYS)) && !Files.exists(home.resolve(RETIRED));
    }

    @Override
    public boolean isProtected(Path home) {
        Path file = home.resolve(KEYS);
        return content(file).map(bytes -> KeyFile.isProtected(file, bytes)).orElse(false);
    }

    @Override
    public Address importFile(Path exported, Supplier<Secret> passphrase, Path home) {
        Bytes bytes =
                content(exported).orElseThrow(() -> VicinoException.invalid("There is no file " + exported + "."));
        Optional<Secret> given =
                KeyFile.isProtected(exported, bytes) ? Optional.of(passphrase.get()) : Optional.empty();
        KeyFile.Opened opened = KeyFile.read(exported, bytes, given);
        return install(opened.state(), opened.protection(), home, given);
    }

    @Override
    public Address importKeys(Bytes exported, Secret passphrase, Path home, Optional<Secret> newPassphrase) {
        KeyState state = KeyFile.read(Optional.empty(), exported, Optional.of(passphrase))
                .state();
        Optional<Protection> protection = newPassphrase.map(Protection::create);
        try {
            return install(state, protection, home, newPassphrase);
        } catch (VicinoException e) {
            throw e.withMessage(withoutPaths(e));
        }
    }

    /** @param passphrase opens the keys that the home may hold */
    private static Address install(
            KeyState imported, Optional<Protection> protection, Path home, Optional<Secret> passphrase) {
        HomeLock lock = HomeLock.take(home);
        try (lock) {
            content(home.resolve(KEYS)).ifPresent(present -> setAside(home, present, imported, passphrase));
            NoteFiles.deleteAll(home);
            KeyFile.write(home.resolve(KEYS), imported.encode(), protection);
            PrivateFiles.delete(home.resolve(RETIRED));
            return imported.owner;
        }
    }

    /** Keys that a refused login has left must not keep the real ones out. They are kept all the same. */
    private static void setAside(Path home, Bytes present, KeyState imported, Optional<Secret> passphrase) {
        Path file = home.resolve(KEYS);
        KeyState state;
        try {
            state = KeyFile.read(file, present, passphrase).state();
        } catch (VicinoException e) {
            throw keysPresent(home, e);
        }
        if (!state.owner.equals(imported.owner)
                || !state.groups.isEmpty()
                || !state.contacts.isEmpty()
                || !state.standings.isEmpty()) {
            throw keysPresent(home, null);
        }
        PrivateFiles.write(home.resolve(UNUSED), present.toArray());
        if (imported.choices.length() == 0) {
            // Zones that were drawn here must not go with keys that were never used.
            imported.choices = state.choices;
        }
    }

    private static VicinoException keysPresent(Path home, @Nullable Throwable cause) {
        String message =
                home + " already holds keys. Import into another home, or move " + home.resolve(KEYS) + " away first.";
        return new VicinoException(VicinoException.Kind.INVALID, message, cause).withDetail(new Detail.KeysPresent());
    }

    private static String withoutPaths(VicinoException failure) {
        if (failure.detail(Detail.KeysPresent.class).isPresent()) {
            return "There are keys here already. Export them first.";
        } else if (failure.kind() == VicinoException.Kind.IN_USE) {
            return "Another Vicino client is using the keys here.";
        }
        String why = failure.getCause() instanceof FileSystemException system
                ? system.getReason()
                : failure.getCause() instanceof IOException other ? other.getMessage() : null;
        return "Cannot save the keys" + (why == null ? "" : ": " + why) + ".";
    }

    private KeyFile.Opened create(Path home, Address owner, Optional<Secret> passphrase) {
        if (Files.exists(home.resolve(RETIRED))) {
            throw VicinoException.invalid("The keys of " + home + " were exported to another machine. To use them here"
                            + " again, import a new export, or " + home.resolve(RETIRED)
                            + " for the state that they had then.")
                    .withDetail(new Detail.KeysExported());
        }
        Optional<Protection> protection = passphrase.map(Protection::create);
        KeyState state = KeyState.create(owner, identities.get());
        NoteFiles.deleteAll(home);
        KeyFile.write(home.resolve(KEYS), state.encode(), protection);
        return new KeyFile.Opened(state, protection);
    }

    private static Optional<Bytes> content(Path file) {
        return PrivateFiles.read(file).map(Bytes::of);
    }
}
