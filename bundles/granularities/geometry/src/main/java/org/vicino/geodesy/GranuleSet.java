package org.vicino.geodesy;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.geo.GranuleIndex;

/** An immutable set of eight bytes a granule. A hash set of a million candidates would take 64 MB. */
public final class GranuleSet extends AbstractSet<GranuleIndex> {
    private final long[] rising;

    private GranuleSet(long[] rising) {
        this.rising = rising;
    }

    /** The indexes may be in any order, but none may come twice. */
    public static Set<GranuleIndex> of(LongStream indexes) {
        return new GranuleSet(Sorting.sorted(indexes.toArray()));
    }

    @Override
    public int size() {
        return rising.length;
    }

    @Override
    public boolean contains(@Nullable Object other) {
        return other instanceof GranuleIndex granule && Arrays.binarySearch(rising, granule.value()) >= 0;
    }

    @Override
    public Iterator<GranuleIndex> iterator() {
        return Arrays.stream(rising).mapToObj(GranuleIndex::new).iterator();
    }
}
