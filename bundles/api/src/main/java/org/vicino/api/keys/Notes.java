package org.vicino.api.keys;

import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Bytes;

/**
 * Small records that outlast a restart, as well protected as the keys. Using them never holds up the rest of the keyring,
 * so their content may depend on the user's place. Names are lower-case letters.
 */
@ProviderType
public interface Notes {
    /** The content, which is empty if there is none. */
    Bytes read(String name);

    /** Replaces the content, and returns once that is on disk. Empty content leaves nothing behind. */
    void write(String name, Bytes content);
}
