package org.vicino.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;

/** What a granularity's spec and map must allow. */
final class SpecRules {
    private SpecRules() {}

    static void roundTrip(GranularityProvider provider, Survey survey) {
        Granularity original = survey.granularity;
        String spec = original.spec();
        Bytes map = original.map();
        assertTrue(
                provider.schemes().contains(spec.split(":", 2)[0]), "The provider does not list the scheme of " + spec);
        assertTrue(map.length() <= Granularity.MAX_MAP_BYTES, "The map is too large to send.");
        if (map.length() > 0) {
            assertTrue(spec.endsWith("#" + map.sha256().hex()), "The spec must end in # and the SHA-256 of the map.");
            assertTrue(original.smallestAreaM2().isPresent(), "A map must tell its smallest area.");
        }
        Granularity again = provider.parse(spec, map);
        assertEquals(spec, again.spec(), "The spec is not canonical.");
        assertEquals(map, again.map(), "The map is not canonical.");
        for (Position place : survey.places()) {
            assertEquals(original.granuleOf(place), again.granuleOf(place), "A buddy gets another granule at " + place);
        }
    }

    static void refusals(GranularityProvider provider, Granularity granularity) {
        String spec = granularity.spec();
        Bytes map = granularity.map();
        assertThrows(VicinoException.class, () -> provider.parse(spec + ":?", map), "A damaged spec must be refused.");
        if (map.length() > 0) {
            Bytes cut = map.slice(0, map.length() - 1);
            assertThrows(VicinoException.class, () -> provider.parse(spec, cut), "Another map must be refused.");
            assertThrows(VicinoException.class, () -> provider.parse(spec), "The spec is no use without its map.");
        }
        var stray = new GranuleIndex(Long.MAX_VALUE);
        if (!granularity.has(stray)) {
            var circle = new Circle(new Position(0, 0), 400);
            String why = "An index that names no granule must be refused.";
            assertThrows(VicinoException.class, () -> granularity.regionOf(stray), why);
            assertThrows(
                    VicinoException.class, () -> granularity.isNear(stray, circle, Semantics.MINIMUM_DISTANCE), why);
        }
    }
}
