package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vicino.api.geo.Circle;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Sorting;

/**
 * Finds numbered items by their extents: a packed R-tree of about six bytes an item. Those of JTS take ten times as much,
 * and cannot be interrupted while they sort.
 */
final class ExtentIndex {
    private static final int FAN = 8;

    /** A key for sorting is this many bits each of x and y, interleaved, and then the item's number. */
    private static final int PLACE_BITS = 22;

    private static final int ITEM_BITS = 19;

    private final IntFunction<Envelope> extent;
    private final int[] order;

    /** The lowest level bounds the items in groups, and each other the level below. The highest has one group. */
    private final List<Extents> levels = new ArrayList<>();

    /** Indexes the items from {@code from} to just below {@code to}, of which there must be at least one. */
    ExtentIndex(int from, int to, IntFunction<Envelope> extent) {
        this.extent = extent;
        long[] keys = IntStream.range(from, to).mapToLong(this::key).toArray();
        order = Arrays.stream(Sorting.sorted(keys))
                .mapToInt(key -> (int) (key % (1 << ITEM_BITS)))
                .toArray();
        Extents level = groups(order.length, place -> extent.apply(order[place]));
        levels.add(level);
        while (level.size() > 1) {
            level = groups(level.size(), level::get);
            levels.add(level);
        }
    }

    private long key(int item) {
        Interruption.checkAt(item);
        Coordinate centre = extent.apply(item).centre();
        long x = (long) centre.x - Integer.MIN_VALUE;
        long y = (long) centre.y - Integer.MIN_VALUE;
        long key = 0;
        for (int bit = Integer.SIZE - 1; bit >= Integer.SIZE - PLACE_BITS; bit--) {
            key = (key << 2) | (((x >> bit) & 1) << 1) | ((y >> bit) & 1);
        }
        return (key << ITEM_BITS) | item;
    }

    private static Extents groups(int members, IntFunction<Envelope> member) {
        return new Extents(Lists.computed(0, (members + FAN - 1) / FAN, group -> {
            var all = new Envelope();
            for (int i = group * FAN; i < Math.min(members, (group + 1) * FAN); i++) {
                all.expandToInclude(member.apply(i));
            }
            return all;
        }));
    }

    /** The owners of the items that the circle may touch, each once. */
    IntStream ownersNear(Circle circle, IntUnaryOperator owner) {
        var owners = new BitSet();
        for (Box box : new Disc(circle).bounds()) {
            visit(Plane.envelope(box), item -> owners.set(owner.applyAsInt(item)));
        }
        return owners.stream();
    }

    /** Visits each item whose extent meets the area. */
    void visit(Envelope area, IntConsumer visitor) {
        visit(levels.size() - 1, 0, area, visitor);
    }

    private void visit(int level, int group, Envelope area, IntConsumer visitor) {
        if (!levels.get(level).meets(group, area)) {
            return;
        }
        Interruption.check();
        int members = level == 0 ? order.length : levels.get(level - 1).size();
        for (int i = group * FAN; i < Math.min(members, (group + 1) * FAN); i++) {
            if (level > 0) {
                visit(level - 1, i, area, visitor);
            } else if (extent.apply(order[i]).intersects(area)) {
                visitor.accept(order[i]);
            }
        }
    }
}
