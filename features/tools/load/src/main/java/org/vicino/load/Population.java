package org.vicino.load;

import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/**
 * The users of one domain, numbered from 0, and who shares with whom. Each has the same number of buddies, at random
 * distances in that numbering, so that a user's rows are scattered over the tables.
 */
final class Population {
    static final int GROUP = 1;
    static final long GENERATION = 1_777_744_000;

    private static final int HASH_LENGTH = 16;

    private final String domain;
    private final int size;
    private final Mode mode;
    private final int[] distances;

    Population(String domain, int size, int buddies, Mode mode) {
        if (buddies < 1 || buddies >= size) {
            throw VicinoException.invalid(size + " users cannot have " + buddies + " buddies each.");
        }
        this.domain = domain;
        this.size = size;
        this.mode = mode;
        this.distances =
                new Random(size).ints(1, size).distinct().limit(buddies).toArray();
    }

    String domain() {
        return domain;
    }

    int size() {
        return size;
    }

    int buddies() {
        return distances.length;
    }

    Mode mode() {
        return mode;
    }

    /** As the table of grants has it. */
    int maxSet() {
        return switch (mode) {
            case SEEK -> 0;
            case HASH -> Terms.SERVER_LIMIT;
            case REACH -> -Reach.DEFAULT.tests();
        };
    }

    String name(int user) {
        return "user" + user;
    }

    String jid(int user) {
        return name(user) + "@" + domain;
    }

    Address address(int user) {
        return new Address(jid(user));
    }

    /** Those who share with the user. */
    int[] sharers(int user) {
        return Arrays.stream(distances)
                .map(distance -> (user + distance) % size)
                .toArray();
    }

    /** Those with whom the user shares. */
    int[] readers(int user) {
        return Arrays.stream(distances)
                .map(distance -> Math.floorMod(user - distance, size))
                .toArray();
    }

    /** Half of the users are in one granule, which every asker tests, and the rest in another. */
    static boolean isNear(int user) {
        return user % 2 == 0;
    }

    /** Stands in for the keyed hash of a granule. */
    static Bytes granuleHash(int granule) {
        return Bytes.utf8("granule " + granule).sha256().slice(0, HASH_LENGTH);
    }

    /** Filler of the real lengths. Whose it is and of which interval can be told from it, so replies can be checked. */
    Request.Update update(int user, Instant interval) {
        return new Request.Update(
                GROUP, GENERATION, interval, granuleHash(isNear(user) ? 0 : -1), sealed(user, interval));
    }

    Bytes sealed(int user, Instant interval) {
        return Bytes.utf8(jid(user) + " " + interval.getEpochSecond()).sha256().slice(0, Wire.SEALED_LENGTH);
    }
}
