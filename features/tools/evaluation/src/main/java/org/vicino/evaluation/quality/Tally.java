package org.vicino.evaluation.quality;

import org.vicino.api.Proximity;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Results;

/** Counts one rule's answers against the truth. */
final class Tally {
    private long rightNear;
    private long wrongNear;
    private long rightFar;
    private long wrongFar;
    private long unknown;

    void count(Proximity answer, boolean trulyNear) {
        switch (answer) {
            case NEAR -> {
                rightNear += trulyNear ? 1 : 0;
                wrongNear += trulyNear ? 0 : 1;
            }
            case FAR -> {
                wrongFar += trulyNear ? 1 : 0;
                rightFar += trulyNear ? 0 : 1;
            }
            case UNKNOWN -> unknown++;
        }
    }

    synchronized void add(Tally other) {
        rightNear += other.rightNear;
        wrongNear += other.wrongNear;
        rightFar += other.rightFar;
        wrongFar += other.wrongFar;
        unknown += other.unknown;
    }

    void writeTo(Results.Entry entry) {
        long answered = rightNear + wrongNear + rightFar + wrongFar;
        entry.share(Measure.PRECISION, rightNear, rightNear + wrongNear)
                .share(Measure.RECALL, rightNear, rightNear + wrongFar)
                .share(Measure.ACCURACY, rightNear + rightFar, answered)
                .share(Measure.UNANSWERED, unknown, answered + unknown);
    }
}
