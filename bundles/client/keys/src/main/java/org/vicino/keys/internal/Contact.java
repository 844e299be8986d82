package org.vicino.keys.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the user knows of another's keys. Changed only inside {@link Vault#change}. */
final class Contact {
    /** The generations held, oldest first; each covers the intervals up to the next one's first. */
    final List<GroupKey> keys = new ArrayList<>();

    PublicIdentity pinned;
    /** The keys that the server last showed, from the first time that they differed until the user accepts some. */
    Optional<PublicIdentity> unaccepted = Optional.empty();
    /** Outlives the keys, so that an old envelope cannot be played again. */
    long newestGeneration;

    /**
     * For keys that state no length of intervals, the one that held when the newest generation was first accepted. It
     * outlives the keys too, so that the server cannot get another by showing the envelope again.
     */
    Optional<Duration> assumedLength = Optional.empty();

    Contact(PublicIdentity pinned) {
        this.pinned = pinned;
    }

    static Contact read(FieldReader in, int format) {
        Contact contact = new Contact(new PublicIdentity(in.sized()));
        contact.unaccepted = in.optional(() -> new PublicIdentity(in.sized()));
        contact.newestGeneration = in.number(8);
        in.each(() -> contact.keys.add(GroupKey.read(in.number(8), in, format > 1)));
        contact.assumedLength = format > 1 ? in.intervalLength() : Optional.empty();
        return contact;
    }

    void write(FieldWriter out) {
        out.sized(pinned.bytes()).optional(unaccepted, identity -> out.sized(identity.bytes()));
        out.number(8, newestGeneration).each(keys, key -> key.write(out.number(8, key.generation())));
        out.intervalLength(assumedLength);
    }

    /** The keys that the server last showed. */
    PublicIdentity shown() {
        return unaccepted.orElse(pinned);
    }

    Optional<GroupKey> newest() {
        return keys.isEmpty() ? Optional.empty() : Optional.of(keys.get(keys.size() - 1));
    }
}
