package org.vicino.api;

import java.nio.file.Path;

/**
 * A fact about a {@link VicinoException} that a program can act on, so that none has to read a message. Later releases
 * may add types.
 */
public interface Detail {
    /** The server's certificate was refused, and has this SHA-256. The user may choose to pin it. */
    record Certificate(Bytes fingerprint) implements Detail {}

    /** This file cannot be used: it is damaged, or of a later version. */
    record UnusableFile(Path file) implements Detail {}

    /** The user's change is saved and holds here, but the server has yet to hear of it. */
    record Undelivered() implements Detail {}

    /** The reach is too short for the regions, and this is the shortest that works. */
    record ReachTooShort(int enoughMetres) implements Detail {}

    /** The regions do not nest with those of this group. */
    record NotNesting(String group) implements Detail {}

    /** Keys cannot be imported, because the home holds others that may be in use. */
    record KeysPresent() implements Detail {}

    /** The home's keys were exported, and work here again only once they are imported. */
    record KeysExported() implements Detail {}

    /** The home holds the keys of this other account. */
    record OtherOwner(Address owner) implements Detail {}
}
