package org.vicino.granularity.polygon.internal;

import java.util.List;

/** A private zone: the cells that it has swallowed, as runs in rising order. */
record Zone(String name, List<Run> runs) {
    /** The cells with these indexes and all between, which lie in one row. */
    record Run(long first, long last) {}
}
