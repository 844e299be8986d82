package org.vicino.granularity.polygon.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.vicino.geodesy.Interruption;

/** Lists that make each element when it is read, so that a long one takes no memory and its reader can be interrupted. */
final class Lists {
    private Lists() {}

    /** The elements for the numbers from {@code from} to just below {@code to}. */
    static <T> List<T> computed(int from, int to, IntFunction<T> element) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                Interruption.checkAt(index);
                return element.apply(from + Objects.checkIndex(index, size()));
            }

            @Override
            public int size() {
                return to - from;
            }
        };
    }
}
