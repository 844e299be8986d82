package org.vicino.api.client;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Suggestion;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;

/**
 * One signed-in user. It sends updates and requests on a schedule, and reconnects by itself unless its password is refused. It is thread-safe.
 *
 * <p>Methods throw {@link org.vicino.api.VicinoException}. A change of sharing is on disk before the server is told:
 * if the server cannot be reached, the change stands and is delivered later, and the failure has the detail {@link
 * org.vicino.api.Detail.Undelivered}.
 *
 * <p>The methods that only report the session's state send nothing, and share no lock with the code that sends. So they may
 * be called when the user moves, or from a listener.
 */
@ProviderType
public interface Session extends AutoCloseable {
    Address user();

    /** Sets the user's position as of now. Nothing is sent: updates keep their schedule. */
    void moveTo(Position position);

    /** Sets the user's position, unless there is a later fix. One from the future, or too inaccurate, is refused. */
    void moveTo(Fix fix);

    /** The user's fix, unless it has expired. */
    Optional<Fix> position();

    /** What scheduled requests mean by near. */
    Query query();

    /** Changes that from the next request on. */
    void setQuery(Query query);

    /** Approves buddies, and so accepts them. The granularities of all of the user's groups must nest. */
    void share(Offer offer);

    default void share(Address buddy, Terms terms) {
        share(Offer.to(List.of(buddy), terms));
    }

    /**
     * Refuses whatever {@link #share} would, and changes nothing.
     *
     * @return the offer as it would be stored: with the canonical spec, the map, and in Reach mode the probe grid
     */
    Offer check(Offer offer);

    /** Ends sharing with a buddy, who can open no later update. */
    void revoke(Address buddy);

    /** The same for several, with one new generation for each of their groups. */
    void revoke(Collection<Address> buddies);

    /** Forgets someone: ends the user's sharing, makes them a stranger unless blocked, and takes them off the roster. */
    void remove(Address contact);

    List<Share> shares();

    /**
     * What each approved buddy can learn, and each revoked one whose grant the server has yet to withdraw. What an earlier
     * session left at the server counts as having a position, until it has lapsed or been retracted. A buddy may get less
     * than this says for reasons on their own side, such as having used up their tests.
     */
    Map<Address, Exposure> exposures();

    /**
     * Those for whom the user's decision has not reached the server: they are approved, and have not been looked up or
     * have no envelope with their present terms; or their sharing has ended, and the grant is not withdrawn.
     */
    Set<Address> undelivered();

    /** Why the server did not take the last update, until it takes one. It does not depend on the user's place. */
    Optional<VicinoException> updateFailure();

    /**
     * Gives every group a new generation with an early update, so that a pause, a resume or a first position holds within
     * seconds. The schedule sends that update 2 seconds after this returns. The server sees that the user acted.
     *
     * @throws VicinoException of the kind {@code UNSUPPORTED} unless {@link #canUpdateNow}
     */
    void updateNow();

    /**
     * Whether this session has {@linkplain Options#withPromptAnswers prompt answers}, and the server takes early updates. A
     * server that has not been reached yet counts as taking them.
     */
    boolean canUpdateNow();

    /** Says why sharing with a buddy waits for their key, and whom the user may have meant. A session that is not online fetches the roster. */
    String whyWaiting(Address buddy);

    /** A link by which others can reach this server, and share with the user under keys that they know to be hers. */
    Invitation invitation();

    /**
     * Pins the keys that an invitation names, which shares nothing yet. If the server shows others, it ends any
     * sharing with the inviter, and throws.
     *
     * @return the safety number of the user and the inviter
     */
    String verify(Invitation invitation);

    /** The strangers who share with the user, as last listed, in order of address. It is the server's word. */
    List<Address> requests();

    /** Everyone who is accepted or blocked. */
    Map<Address, Standing> standings();

    /**
     * Decides about someone who shares with the user, or may. A block ends the user's sharing with them too.
     *
     * @throws org.vicino.api.VicinoException if someone whom the user shares with is to be a stranger
     */
    void setStanding(Address sharer, Standing standing);

    /** Asks about a sharer from now on, and lifts a block. It shares nothing with them. */
    default void accept(Address sharer) {
        setStanding(sharer, Standing.ACCEPTED);
    }

    /** Ends sharing in both directions, and has the server take no more envelopes of theirs for the user. */
    default void block(Address sharer) {
        setStanding(sharer, Standing.BLOCKED);
    }

    /**
     * The granularity that {@link #share} would use, which changes nothing. The terms of a share need no map with them.
     * Its group can learn no more than the granule that holds the user's position.
     */
    Granularity granularity(Offer offer);

    /** The granularities that the server's operator suggests. Reading them changes nothing. */
    List<Suggestion> catalogue();

    /**
     * Returns the offer with a suggested granularity and its map, ready for {@link #share}; nothing is shared yet. It
     * refuses a map that does not fit its hash, and granules smaller than the entry says. Fetching a map tells the
     * server of the user's interest in it.
     */
    Offer accept(Suggestion suggestion, Offer offer);

    /** Gives every group a new key now. This also happens by itself each week. */
    void rotate();

    /** While paused, buddies see unknown and the server sees no difference. It lasts across sessions. */
    void setPaused(boolean paused);

    /** Pauses until that time by the session's clock, which must be in the future. */
    void pauseUntil(Instant end);

    boolean isPaused();

    /** The end of the present pause, if it has one. */
    Optional<Instant> pausedUntil();

    /** What the application keeps with the account's keys. The session does not read it. */
    Bytes choices();

    void setChoices(Bytes choices);

    /**
     * Asks now, with the session's query, and tells the listeners. It pauses for a fixed time meanwhile, in which quick
     * listeners return; it does not wait for slow ones.
     */
    List<Answer> ask();

    /** Asks now about the session's {@linkplain Options#withAudience audience}. Listeners are not told. */
    List<Answer> ask(Query query);

    /** Asks now about those of an audience who share with the user, or whom the user shares with. */
    List<Answer> ask(Query query, Audience audience);

    /** Fetches the buddy's public keys, and returns sixty digits that the buddy must see too. */
    String safetyNumber(Address buddy);

    /** That number for the pinned keys, without the network. It is absent if none are pinned, or they have changed. */
    Optional<String> pinnedSafetyNumber(Address buddy);

    /** Those whose keys are not the pinned ones, until the user accepts them. */
    Set<Address> changedKeys();

    /** Checks the number that the buddy read out. If it fits changed keys, they are accepted and sharing goes on. */
    void verify(Address buddy, String safetyNumber);

    /** Ends all sharing, deletes all of the user's data from the service provider, and closes this session. */
    void deleteFromServer();

    /**
     * Sends presence, now and after each reconnection, and starts to take messages, which the server then no longer
     * keeps. Other sessions send none and take none. An approved buddy who asks to see the presence is befriended.
     *
     * @param inbox gets each message once, in order; it may be called before this returns
     * @throws org.vicino.api.VicinoException if this was called before
     */
    Chat goOnline(Consumer<Chat.Message> inbox);

    /** All listeners are called in turn on one thread, which never talks to the server. */
    void onAlert(Consumer<Alert> listener);

    /** Hears the answers of each request. Behind a slow listener, newer answers replace those that wait. */
    void onAnswers(Consumer<List<Answer>> listener);

    /** Hears of failures in scheduled work, which goes on regardless. */
    void onProblem(Consumer<VicinoException> listener);

    /** Hears when the server answers again, after a problem that {@linkplain VicinoException#isOutage is an outage}. */
    void onRecovery(Runnable listener);

    /** Hears the {@link #requests} whenever they have changed. */
    void onRequests(Consumer<List<Address>> listener);

    Outlook outlook();

    /** The current update interval. */
    Interval interval();

    /** When {@link #runDue} next has something to send, by the session's clock. */
    Instant nextDue();

    /** Sends what is due. Only a session with a manual schedule needs this. */
    void runDue();

    @Override
    void close();
}
