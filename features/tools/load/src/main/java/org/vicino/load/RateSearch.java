package org.vicino.load;

/** Finds the highest rate that a trial passes: it doubles, then halves the gap, then backs off until a long trial holds. */
final class RateSearch {
    private static final int DOUBLINGS = 12;
    private static final int HALVINGS = 4;
    private static final int CONFIRMATIONS = 4;
    private static final double BACK_OFF = 0.92;

    /** The most short trials and the most long ones. */
    static final int MOST_SHORT = DOUBLINGS + HALVINGS;

    static final int MOST_LONG = CONFIRMATIONS;

    interface Trial {
        boolean holds(double rate) throws InterruptedException;
    }

    private RateSearch() {}

    /** Returns a rate that passed the long trial, or 0 if none did. */
    static double highest(double first, Trial quick, Trial thorough) throws InterruptedException {
        double low = 0;
        double high = first;
        for (int i = 0; i < DOUBLINGS && quick.holds(high); i++) {
            low = high;
            high *= 2;
        }
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (quick.holds(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        for (int i = 0; i < CONFIRMATIONS && low > 0; i++, low *= BACK_OFF) {
            if (thorough.holds(low)) {
                return low;
            }
        }
        return 0;
    }
}
