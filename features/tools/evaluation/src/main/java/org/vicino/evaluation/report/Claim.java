package org.vicino.evaluation.report;

import org.vicino.cli.Converters;

/**
 * A figure that the paper's text gives.
 *
 * @param reason why ours may differ
 */
record Claim(Relation relation, double value, Reason reason) {
    private static final double TOLERANCE = 0.05;

    enum Relation {
        EXACTLY,
        ABOUT,
        BELOW,
        ABOVE
    }

    boolean holdsFor(double ours) {
        return switch (relation) {
            case EXACTLY -> ours == value;
            case ABOUT -> Math.abs(ours - value) <= TOLERANCE * value;
            case BELOW -> ours < value;
            case ABOVE -> ours > value;
        };
    }

    boolean isBound() {
        return relation == Relation.BELOW || relation == Relation.ABOVE;
    }

    String text() {
        return (isBound() ? Converters.word(relation) + " " : "") + Numbers.brief(value);
    }
}
