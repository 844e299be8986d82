package org.vicino.api.keys;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/**
 * An open key file. Every change is on disk before its method returns, or else is not made. It is thread-safe.
 *
 * <p>The reads of this interface, and those of {@link Sharing} and {@link Trust} that say so, are <em>lock-free</em>: they
 * return the state that was last saved, wait for no change, hold none up and write nothing. So the time at which they are
 * called may depend on the user's place or on an answer.
 */
@ProviderType
public interface Keyring extends AutoCloseable {
    /** The user's public keys, as they are published. */
    Bytes identity();

    /** Where in each interval the user sends updates: a random fraction in [0, 1), drawn once. */
    double phase();

    /** The keyring has no clock, so this stays true past {@link #pausedUntil}, until {@link #setPaused} is called. */
    boolean isPaused();

    /** The end of the pause, if it has one. That may have passed. */
    Optional<Instant> pausedUntil();

    /** Pauses with no end, or resumes. */
    void setPaused(boolean paused);

    /** Pauses, and keeps the end for the caller to act on. */
    void pauseUntil(Instant end);

    /** What the application keeps of the account's choices; empty at first. It is protected and moved with the keys. */
    Bytes choices();

    /** Replaces the choices, or throws if they are larger than 1 MiB. */
    void setChoices(Bytes choices);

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
