package org.vicino.api.server;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Standing;

/**
 * All the state of the service provider. Each method is atomic, even among several servers on one database, and throws
 * {@link org.vicino.api.VicinoException} of kind {@code STORAGE} if the database fails. Lists are in no given order.
 */
@ProviderType
public interface Store {
    /** The registrations of those users who have one. */
    Map<Address, Registration> registrations(Collection<Address> users);

    /**
     * Stores a registration, provided that the present one has {@code expectedClient}, or that there is none and none
     * is expected. If it replaces another identity, this deletes the user's updates, maps and every grant from or to the user, since
     * their envelopes no longer open.
     *
     * @return whether the expectation held
     */
    boolean register(Address user, Registration registration, Optional<String> expectedClient);

    /**
     * Stores envelopes as {@link #putEnvelopes(Collection, int)} does, with no limit on strangers.
     *
     * @return the buddies whose envelopes were left out
     */
    Set<Address> putEnvelopes(Collection<Envelope> envelopes);

    /**
     * Stores envelopes of one owner, each in place of the one for the same buddy. Counts of tests carry over. The owner
     * is a stranger to a buddy who has neither a grant to the owner nor accepted the owner.
     *
     * @param maxStrangers a stranger's envelope that replaces none is left out if the buddy has this many of strangers
     * @return the buddies whose envelopes were left out, and why
     */
    Map<Address, LeftOut> putEnvelopes(Collection<Envelope> envelopes, int maxStrangers);

    /** The first accounts that the user has accepted or blocked, or those that follow one, in a fixed order. */
    List<Map.Entry<Address, Standing>> standings(Address user, Optional<Address> after, int limit);

    /**
     * Changes the user's entries for those accounts. {@link Standing#STRANGER} deletes an entry, and
     * {@link Standing#BLOCKED} deletes that account's grant to the user.
     *
     * @return false, having changed nothing, if the user has no registration or would have more than {@code limit} entries
     */
    boolean setStandings(Address user, Map<Address, Standing> standings, int limit);

    /** Deletes the owner's grants to those buddies, where there are any. */
    void withdraw(Address owner, Collection<Address> buddies);

    List<Grant> grantsFrom(Address owner);

    List<Grant> grantsTo(Address buddy);

    /** The grants of those owners to the buddy. */
    List<Grant> grantsTo(Address buddy, Collection<Address> owners);

    /** The first grants to the buddy, or those that follow an owner, in a fixed order of owners. */
    List<Grant> grantsTo(Address buddy, Optional<Address> after, int limit);

    /** The number of grants with this owner, group and generation. */
    int countGrants(Address owner, int group, long generation);

    /** For each buddy of the owner, the length of the envelope in bytes. */
    Map<Address, Integer> envelopeLengths(Address owner);

    /** The envelopes that those owners left for the buddy. */
    List<Envelope> envelopes(Address buddy, Collection<Address> owners);

    /**
     * Stores a piece of the map of one generation. It is deleted with the owner's last grant of that generation.
     *
     * @return false, having stored nothing, if there is no such grant
     */
    boolean putMapPiece(Address owner, long generation, int index, Bytes content);

    /** For each generation of the owner that has a map, how many pieces are stored. */
    Map<Long, Integer> mapPieces(Address owner);

    /** A piece of the map of the generation that the owner has granted to the buddy. */
    Optional<MapPiece> mapPiece(Address owner, Address buddy, int index);

    /**
     * Stores an update, unless there is one with its owner, group and interval.
     *
     * @return whether it was stored
     */
    boolean putUpdate(StoredUpdate update);

    /** The updates of all groups of those owners, in intervals that start at or after {@code since}. */
    List<StoredUpdate> updatesOf(Collection<Address> owners, Instant since);

    /**
     * Counts one test by the buddy against each owner's update of that interval. The count starts again with a later
     * interval; an earlier one is never allowed.
     *
     * @return the owners who have granted to the buddy, and whose count was below {@code limit}
     */
    Set<Address> countTests(Address buddy, Collection<Address> owners, Instant interval, int limit);

    /** Deletes the updates, of every mode, of one group. Counts of tests stay. */
    void deleteUpdates(Address owner, int group);

    /** Deletes the updates, of every mode, of all intervals that start before {@code start}. */
    void deleteUpdatesBefore(Instant start);

    /**
     * Deletes the user's registration, updates, maps and standings, and every grant from or to the user. Others'
     * standings stay, or an account could lift a block of itself.
     */
    void deleteUser(Address user);

    /** Counts what is stored. The counts are not of one instant. */
    Holdings holdings();

    CatalogueStore catalogue();

    ReachStore reach();
}
