package org.vicino.location.internal;

/** Where a reader reports what it skipped or assumed. */
@FunctionalInterface
interface Remarks {
    /**
     * Reports one case.
     *
     * @param what a sentence without its full stop, the same for each case of one kind
     * @param line or 0 if it is not known
     * @param detail sentences about this case, or nothing
     */
    void add(String what, long line, String detail);

    default void add(String what, long line) {
        add(what, line, "");
    }
}
