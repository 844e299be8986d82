package org.vicino.web.internal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Reach;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Area;
import org.vicino.api.client.Outlook;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Semantics;
import org.vicino.web.internal.tiles.Streets;

/** All that the page shows of a signed-in user. {@code types.js} describes the same to the scripts. */
record State(
        Address user,
        boolean paused,
        long intervalSeconds,
        Optional<Place> place,
        Outlook outlook,
        double threshold,
        Semantics semantics,
        List<Group> groups,
        List<PrivateZones.Zone> zones,
        List<String> groupsWithoutZones,
        List<Buddy> buddies,
        List<Address> blocked,
        List<News.Item> news,
        long newsSeen,
        Optional<String> outage,
        Streets.View streets,
        Optional<Object> phone) {

    /** @param acc in metres, or 0 if it is not known */
    record Place(double lat, double lon, double acc, Instant time) {
        static Place of(Fix fix) {
            return new Place(
                    fix.position().latitude(),
                    fix.position().longitude(),
                    fix.accuracy().orElse(0),
                    fix.time());
        }
    }

    /** A reach, with what follows from it. */
    record Distances(int metres, int tests, int certainWithin, int possibleWithin) {
        static Distances of(Reach reach) {
            return new Distances(reach.metres(), reach.tests(), reach.certainWithin(), reach.possibleWithin());
        }
    }

    /** @param shape the key of the granule that holds the user; absent without a position */
    record Group(
            String name,
            Mode mode,
            String granularity,
            Optional<Distances> reach,
            boolean limited,
            Optional<String> shape) {
        static List<Group> of(List<Share> shares, Session session) {
            Map<String, Terms> groups = new TreeMap<>();
            shares.forEach(share -> groups.put(share.group(), share.terms()));
            return groups.entrySet().stream()
                    .map(group -> new Group(
                            group.getKey(),
                            group.getValue().mode(),
                            group.getValue().granularity(),
                            group.getValue().reach().map(Distances::of),
                            group.getValue().maxSet() < Terms.SERVER_LIMIT,
                            seen(session, group.getValue()).map(Shapes::keyOf)))
                    .toList();
        }

        /** The areas whose keys the groups have. */
        static List<Area> areas(Session session) {
            return session.shares().stream()
                    .map(Share::terms)
                    .distinct()
                    .flatMap(terms -> seen(session, terms).stream())
                    .toList();
        }

        private static Optional<Area> seen(Session session, Terms terms) {
            try {
                return around(session, session.granularity(Offer.to(List.of(), terms)));
            } catch (VicinoException missingBundle) {
                // The group then sees nothing, and each update reports why.
                return Optional.empty();
            }
        }
    }

    /** The most that a buddy can learn of the user's present position under this granularity, in either mode. */
    static Optional<Area> around(Session session, Granularity granularity) {
        return session.position()
                .map(fix -> new Area(Mode.SEEK, granularity, Set.of(granularity.granuleOf(fix.position()))));
    }
}
