package org.vicino.client.core.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.vicino.api.Address;
import org.vicino.wire.Limits;

/** Cuts lists into requests that fit the server's limits. */
public final class Batches {
    /** Room for a request's own elements and attributes. */
    private static final int FRAME = 1536;

    /** Room for the markup of one item. */
    private static final int MARKUP = 100;

    private Batches() {}

    public static <T> List<List<T>> ofCount(List<T> items, int most) {
        return cut(items, item -> 1, most);
    }

    public static <T> List<List<T>> ofBytes(List<T> items, ToIntFunction<T> size, Limits limits) {
        return cut(items, size, limits.maxBytes() - FRAME);
    }

    /** A bound on the XML of an item that names a buddy and holds that many bytes. */
    public static int size(Address buddy, int bytes) {
        return MARKUP + buddy.text().getBytes(UTF_8).length + (bytes + 2) / 3 * 4;
    }

    /** The most bytes that one item for that buddy can hold. */
    public static int room(Address buddy, Limits limits) {
        return Math.max(0, (limits.maxBytes() - FRAME - size(buddy, 0)) / 4 * 3);
    }

    private static <T> List<List<T>> cut(List<T> items, ToIntFunction<T> size, int most) {
        List<List<T>> batches = new ArrayList<>();
        long used = Long.MAX_VALUE / 2;
        for (T item : items) {
            used += size.applyAsInt(item);
            if (used > most) {
                batches.add(new ArrayList<>());
                used = size.applyAsInt(item);
            }
            batches.get(batches.size() - 1).add(item);
        }
        return batches;
    }
}
