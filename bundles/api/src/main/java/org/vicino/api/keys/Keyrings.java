package org.vicino.api.keys;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Secret;

/** Opens the key file in a user's home folder. */
@ProviderType
public interface Keyrings {
    /**
     * Opens the key file, making new keys if there is none. The home stays locked until the keyring is closed. A
     * failure may have the detail {@link Detail.KeysExported} or {@link Detail.OtherOwner}.
     *
     * @param passphrase opens a protected file, and protects a new one
     */
    Keyring open(Path home, Address owner, Optional<Secret> passphrase);

    /** Whether {@link #open} would make new keys. */
    boolean isEmpty(Path home);

    /** Whether the home holds a key file that needs a passphrase. */
    boolean isProtected(Path home);

    /**
     * Installs an exported key file, which keeps its passphrase, and returns its owner. The home must have no keys in use,
     * or this fails with {@link Detail.KeysPresent}.
     */
    Address importFile(Path exported, Supplier<Secret> passphrase, Path home);

    /**
     * The same for the content of an exported file, and for a host that shows no paths: its failures name none. The keys
     * reach the disk in one step, and only under the new passphrase.
     *
     * @param newPassphrase protects the keys in this home, and opens any unused ones that they replace
     */
    Address importKeys(Bytes exported, Secret passphrase, Path home, Optional<Secret> newPassphrase);
}
