package org.vicino.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;

/** What holds of granules, whoever asks. */
record PartitionRules(Survey survey) {
    void oneGranule() {
        var random = new Random(2);
        Granularity granularity = survey.granularity;
        for (Position place : survey.places()) {
            GranuleIndex granule = granularity.granuleOf(place);
            assertTrue(granularity.has(granule), "The index at " + place + " names no granule.");
            Outline own = survey.outline(granule);
            assertTrue(own.contains(place) || onEdge(own, place), place + " is outside the region of its granule.");
            for (Position inside : own.spread(8)) {
                assertTrue(
                        granularity.granuleOf(inside).equals(granule) || onEdge(own, inside),
                        inside + " is in the region of " + granule + ", but has another granule.");
            }
            for (int i = 0; i < 4; i++) {
                GranuleIndex other = granularity.granuleOf(Survey.around(place, survey.size(place), random));
                Outline outline = survey.outline(other);
                assertTrue(
                        other.equals(granule) || !outline.contains(place) || onEdge(outline, place),
                        place + " is in two regions.");
                assertTrue(other.equals(granule) || !granularity.isTop(), "It claims to be top, but has two granules.");
            }
        }
    }

    void regions() {
        for (Position place : survey.places()) {
            Outline outline = survey.outline(survey.granularity.granuleOf(place));
            Region region = outline.region();
            assertFalse(region.name().isBlank(), "The region at " + place + " has no name.");
            assertEquals(
                    outline.area(),
                    region.areaM2(),
                    1e-4 + outline.area() / 200,
                    "The area at " + place + " is not that of the outline.");
            if (!survey.granularity.isElsewhere(survey.granularity.granuleOf(place))) {
                assertTrue(
                        survey.granularity.smallestAreaM2().orElse(0) <= region.areaM2(),
                        "The granule at " + place + " is below the smallest area.");
            }
            for (Region.Polygon polygon : region.outline()) {
                for (int i = 0; i < polygon.rings().size(); i++) {
                    assertEquals(
                            i == 0,
                            isCounterclockwise(polygon.rings().get(i)),
                            "A ring at " + place + " is wound the wrong way.");
                }
            }
        }
    }

    void farthest() {
        var random = new Random(3);
        Granularity granularity = survey.granularity;
        List<Position> places = survey.places();
        for (int i = 1; i < places.size(); i++) {
            Position one = places.get(i);
            Position other = places.get(i - random.nextInt(2));
            double bound = granularity.farthest(granularity.granuleOf(one), granularity.granuleOf(other));
            List<Position> ends = survey.fellows(other, random);
            for (Position from : survey.fellows(one, random)) {
                Position to = ends.get(random.nextInt(ends.size()));
                assertTrue(
                        Survey.distance(from, to) <= bound, from + " and " + to + " are over " + bound + " m apart.");
            }
        }
    }

    void nesting(List<Granularity> all, List<Position> places) {
        for (Granularity other : all) {
            checkNesting(survey, other);
            checkNesting(new Survey(other, places), survey.granularity);
        }
    }

    private static void checkNesting(Survey fine, Granularity coarser) {
        Granularity finer = fine.granularity;
        if (finer.spec().equals(coarser.spec()) || !(finer.nestsIn(coarser) || coarser.absorbs(finer))) {
            return;
        }
        var random = new Random(4);
        // A granule that breaks the claim lies on an edge of the coarser granularity.
        for (Position place : new Survey(coarser, fine.places())
                .places().stream().filter(each -> random.nextInt(3) == 0).toList()) {
            for (Position fellow : fine.fellows(place, random)) {
                assertEquals(
                        coarser.granuleOf(place),
                        coarser.granuleOf(fellow),
                        () -> finer.spec() + " does not nest in " + coarser.spec() + " at " + place);
            }
        }
    }

    private static boolean onEdge(Outline outline, Position place) {
        return outline.edgeComesWithin(place, 2 * outline.slack(), outline.slack());
    }

    private static boolean isCounterclockwise(List<Point> ring) {
        double sum = 0;
        for (int i = 1; i < ring.size(); i++) {
            double height = ring.get(i).latitude() - ring.get(i - 1).latitude();
            double origin = ring.get(0).longitude();
            sum += height
                    * ((ring.get(i).longitude() - origin) + (ring.get(i - 1).longitude() - origin));
        }
        return sum > 0;
    }
}
