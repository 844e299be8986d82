package org.vicino.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;

/** What holds of granules and a circle. */
record NearnessRules(Survey survey) {
    private static final long MOST_CANDIDATES = 1_000_000;

    /** Measuring an outline is slow, so only so many granules of each circle are measured. */
    private static final int MEASURED = 6;

    private static final int AREA_SAMPLES = 200;
    private static final double AREA_TOLERANCE = 0.08;

    void candidates() {
        var random = new Random(5);
        Granularity granularity = survey.granularity;
        for (Circle circle : survey.circles(random)) {
            Set<GranuleIndex> seen = new LinkedHashSet<>();
            for (int i = 0; i < 100; i++) {
                Position position = Survey.around(circle.centre(), circle.radius() * 1.5, random);
                seen.add(granularity.granuleOf(position));
                checkPosition(circle, position);
            }
            for (Semantics semantics : Semantics.values()) {
                listed(circle, semantics).ifPresent(candidates -> {
                    candidates.stream()
                            .sorted(Comparator.comparingLong(GranuleIndex::value))
                            .limit(200)
                            .forEach(seen::add);
                    for (GranuleIndex granule : seen) {
                        assertEquals(
                                granularity.isNear(granule, circle, semantics),
                                candidates.contains(granule),
                                () -> "isNear and candidates differ on " + granule + " for " + circle + ", "
                                        + semantics);
                    }
                });
            }
            var shuffled = new ArrayList<>(seen);
            Collections.shuffle(shuffled, random);
            shuffled.stream().limit(MEASURED).forEach(granule -> checkOutline(circle, granule));
        }
    }

    void sMax() {
        var random = new Random(6);
        for (int round = 0; round < 4; round++) {
            for (Circle circle : survey.circles(random)) {
                long bound = survey.granularity.sMax(circle.radius());
                int touched = listed(circle, Semantics.MINIMUM_DISTANCE)
                        .map(Set::size)
                        .orElse(0);
                assertTrue(touched <= bound, circle + " touches " + touched + " granules, but sMax is " + bound);
            }
        }
        assertTrue(survey.granularity.sMax(Circle.MAX_RADIUS) >= 1, "sMax overflows at the largest threshold.");
    }

    private Optional<Set<GranuleIndex>> listed(Circle circle, Semantics semantics) {
        try {
            return Optional.of(survey.granularity.candidates(circle, semantics));
        } catch (VicinoException refusal) {
            assertTrue(survey.granularity.sMax(circle.radius()) > MOST_CANDIDATES, refusal.getMessage());
            return Optional.empty();
        }
    }

    /** The two promises to users: minimum distance misses nobody, and maximum distance calls nobody near who is far. */
    private void checkPosition(Circle circle, Position position) {
        Granularity granularity = survey.granularity;
        GranuleIndex granule = granularity.granuleOf(position);
        if (Survey.distance(circle.centre(), position) > circle.radius()) {
            assertFalse(
                    granularity.isNear(granule, circle, Semantics.MAXIMUM_DISTANCE),
                    () -> position + " is outside " + circle + ", but is called near.");
        } else if (granularity.isElsewhere(granule)) {
            assertTrue(granularity.reachesElsewhere(circle), () -> circle + " reaches elsewhere at " + position);
        } else {
            assertTrue(
                    granularity.isNear(granule, circle, Semantics.MINIMUM_DISTANCE),
                    () -> position + " is in " + circle + ", but is missed.");
        }
    }

    private void checkOutline(Circle circle, GranuleIndex granule) {
        Granularity granularity = survey.granularity;
        boolean some = granularity.isNear(granule, circle, Semantics.MINIMUM_DISTANCE);
        boolean most = granularity.isNear(granule, circle, Semantics.MOSTLY_IN_PROXIMITY);
        boolean all = granularity.isNear(granule, circle, Semantics.MAXIMUM_DISTANCE);
        String about = granule + " and " + circle + ": ";
        assertTrue((some || !most) && (most || !all), about + "all must imply most, and most must imply some.");
        if (granularity.isElsewhere(granule)) {
            assertFalse(some, about + "elsewhere is never near.");
            return;
        }
        Outline outline = survey.outline(granule);
        Position centre = circle.centre();
        double slack = outline.slack() + circle.radius() / 500;
        boolean touches = outline.contains(centre)
                || outline.edgeComesWithin(centre, circle.radius() + (some ? 2 : -1) * slack, slack);
        assertTrue(touches == some, about + "minimum distance disagrees with the outline.");
        var antipode = new Position(-centre.latitude(), centre.longitude() - Math.copySign(180, centre.longitude()));
        boolean leaves = (outline.contains(antipode) && Survey.distance(centre, antipode) > circle.radius())
                || outline.edgeGoesBeyond(centre, circle.radius() + (all ? 1 : -2) * slack, slack);
        assertTrue(leaves != all, about + "maximum distance disagrees with the outline.");
        // The area of a granule that is a few pixels across cannot be sampled with positions.
        if (some && !all && outline.size() > 0.5) {
            long inside = outline.spread(AREA_SAMPLES).stream()
                    .filter(each -> Survey.distance(centre, each) <= circle.radius())
                    .count();
            double share = (double) inside / AREA_SAMPLES;
            assertTrue(
                    Math.abs(share - 0.5) < AREA_TOLERANCE || most == (share > 0.5),
                    about + "the share within is about " + share);
        }
    }
}
