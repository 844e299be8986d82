package org.vicino.api.keys;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Secret;

/** Opens the key file in a user's home folder. */
@ProviderType
public interface Keyrings {
    /**
     * Opens the key file, making new keys if there is none. The home stays locked until the keyring is closed.
     *
     * @param passphrase opens a protected file, and protects a new one
     */
    Keyring open(Path home, Address owner, Optional<Secret> passphrase);

    /** Whether {@link #open} would make new keys. */
    boolean isEmpty(Path home);

    /** Whether the home holds a key file that needs a passphrase. */
    boolean isProtected(Path home);

    /** Installs an exported key file, which keeps its passphrase, in a home that has no keys in use. Returns its owner. */
    Address importFile(Path exported, Supplier<Secret> passphrase, Path home);
}
