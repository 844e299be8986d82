package org.vicino.client.core.modes;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.wall.Granularities.Loaded;
import org.vicino.client.core.wall.Granularities.Need;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.Workers;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/**
 * The client's side of one mode. A sharer makes an {@link #update}. A buddy {@linkplain #prepare prepares} a request, which
 * others send, and {@linkplain #read reads} the replies. These three are called by the code that sends, and so do all
 * that depends on a place in a window.
 */
public interface Protocol {

    /** A feature that the server must have, and what the user is told if it has not. */
    record Requirement(String feature, String ifLacking) {}

    static Protocol of(Mode mode) {
        return switch (mode) {
            case SEEK -> new HideAndSeek();
            case HASH -> new HideAndHash();
            case REACH -> new ReachMode();
        };
    }

    static Protocol of(Terms terms) {
        return of(terms.mode());
    }

    /**
     * Returns the terms as they are to be stored, or throws if they would not work.
     *
     * @param present the user's shares
     */
    default Terms checked(
            Terms terms, Granularity granularity, Providers providers, Limits limits, List<Share> present) {
        return terms;
    }

    default Optional<Requirement> requirement(Terms terms) {
        return Optional.empty();
    }

    /** The specs of the grids that an update needs besides the user's granularity. */
    default List<String> gridsToUpdate(Terms terms) {
        return List.of();
    }

    /** The length of the window that an update needs. */
    default Duration timeToUpdate() {
        return Workers.USUAL;
    }

    /** Adds its work to the window, which has yet to run. What it returns is called in the window's last moments. */
    Supplier<Update> update(Updating updating);

    /** What goes out when no update can be made, so that the server sees no gap. */
    default Optional<Request<Reply.Stored>> filler(Updating updating) {
        return Optional.of(updating.request(UpdateParts.filler()));
    }

    /** Whether an update from this granule has a position. */
    default boolean locates(Granularity granularity, GranuleIndex granule) {
        return true;
    }

    /** Whether the server answers from an update for that interval, unless there is a later one for which this holds. */
    default boolean isServed(Instant interval, Interval current) {
        return interval.equals(current.previous().start()) || interval.equals(current.start());
    }

    /**
     * Whether a buddy who has a newer envelope still gets an answer from an update of an older generation. She keeps only
     * the newest map.
     *
     * @param olderIsCurrent whether the older generation covers the current interval
     */
    default boolean usesOlder(Terms older, Terms newer, boolean olderIsCurrent) {
        return older.mapHash().isEmpty() || older.mapHash().equals(newer.mapHash());
    }

    /** The start of the interval whose keys {@link #prepare} needs, if it needs any. */
    Optional<Instant> intervalToPrepare(Interval current);

    /** The granularity that is to be made ready for a sharer, in one window with those of the other modes. */
    Optional<Need> need(Question question, Sharer sharer);

    /** Makes an enquiry about each sharer. The granularities that {@link #need} named have been loaded. */
    Prepared prepare(Round round, List<Sharer> sharers, Map<Need, Outcome<Loaded>> loaded);

    /** Sorts the replies to this mode's enquiries into evidence. It opens nothing, and uses no place. */
    Map<Address, Outcome<Evidence>> read(Round round, List<Heard> replies);

    /** Whether an answer's area is the sharer's one granule. */
    default boolean showsGranule() {
        return false;
    }
}
