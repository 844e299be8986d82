package org.vicino.api.geo;

import org.vicino.api.VicinoException;

/**
 * Names one granule of a granularity.
 *
 * @param value never negative
 */
public record GranuleIndex(long value) {
    public GranuleIndex {
        if (value < 0) {
            throw VicinoException.invalid("A granule index cannot be negative.");
        }
    }
}
