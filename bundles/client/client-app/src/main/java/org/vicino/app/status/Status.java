package org.vicino.app.status;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.geo.Semantics;
import org.vicino.app.choices.Zone;
import org.vicino.app.sharing.HashLimit;

/**
 * All that a host shows of a signed-in user. {@code vicino status --json} prints it, so fields are only ever added.
 *
 * @param nextRequest absent, like the two before it, unless the client is running
 * @param buddies everyone who is neither blocked nor declined
 * @param declined strangers who share with the user, and whom she does not want to be asked about
 * @param outage why the server cannot be reached
 */
public record Status(
        Address user,
        Summary summary,
        boolean paused,
        Optional<Instant> pausedUntil,
        Optional<Long> intervalSeconds,
        Optional<Instant> nextUpdate,
        Optional<Instant> nextRequest,
        Optional<Place> place,
        double threshold,
        Semantics semantics,
        List<Group> groups,
        List<Zone> zones,
        List<Contact> buddies,
        List<Address> declined,
        List<Address> blocked,
        Optional<String> outage) {

    /**
     * The user's position.
     *
     * @param acc in metres, or 0 if it is not known
     */
    public record Place(double lat, double lon, double acc, Instant time, Instant expires, Source source) {}

    /** Where a position came from. */
    public enum Source {
        TERMINAL,
        /** Typed or picked on the page. */
        PAGE,
        BROWSER,
        /** A receiver, a track or a phone. */
        DEVICE
    }

    /** A reach, with what follows from it. */
    public record Distances(int metres, int tests, int certainWithin, int possibleWithin) {
        public static Distances of(Reach reach) {
            return new Distances(reach.metres(), reach.tests(), reach.certainWithin(), reach.possibleWithin());
        }
    }

    /**
     * Buddies with the same terms.
     *
     * @param regions what the user chose, without her zones
     * @param text what its members can learn, in a sentence
     * @param exposedZones the names of the zones that do not hide the user from them
     * @param shape the {@linkplain Areas key} of the granule that holds the user; absent without a position
     */
    public record Group(
            String name,
            Mode mode,
            String granularity,
            String regions,
            String text,
            Optional<Distances> reach,
            Optional<HashLimit> limit,
            List<String> exposedZones,
            Optional<String> shape) {}
}
