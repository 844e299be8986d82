package org.vicino.api.client;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;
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
 * if the server cannot be reached, the change stands and is delivered later.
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

    /** Ends sharing with a buddy, who can open no later update. */
    void revoke(Address buddy);

    /** Forgets someone: ends the user's sharing, makes them a stranger unless blocked, and takes them off the roster. */
    void remove(Address contact);

    List<Share> shares();

    /** Says why sharing with a buddy waits for their key, and whom the user may have meant. It may fetch the roster. */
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

    boolean isPaused();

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
