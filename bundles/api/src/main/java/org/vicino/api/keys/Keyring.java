package org.vicino.api.keys;

import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/** An open key file. Every change is on disk before its method returns, or else is not made. It is thread-safe. */
@ProviderType
public interface Keyring extends AutoCloseable {
    /** The user's public keys, as they are published. */
    Bytes identity();

    /** Where in each interval the user sends updates: a random fraction in [0, 1), drawn once. */
    double phase();

    boolean isPaused();

    void setPaused(boolean paused);

    Sharing sharing();

    Receiving receiving();

    Trust trust();

    Notes notes();

    /** Sets or removes the passphrase. */
    void protect(Optional<Secret> passphrase);

    /** Writes the keys to a new file for another machine, retires them in this home, and closes this keyring. */
    void moveTo(Path file, Secret passphrase);

    @Override
    void close();
}
