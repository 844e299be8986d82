package org.vicino.evaluation.product;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.VicinoException;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

/** One mode's answers through the full protocol, beside those of the plain rule. */
final class Comparison {
    private final Mode mode;
    private final List<Proximity> answers = new ArrayList<>();
    private int differing;
    private int changedByDelay;

    Comparison(Mode mode) {
        this.mode = mode;
    }

    void add(Proximity full, Proximity plain, Proximity withoutDelay) {
        answers.add(full);
        differing += full == plain ? 0 : 1;
        changedByDelay += full == withoutDelay ? 0 : 1;
    }

    void conclude(Results results) {
        String name = Protocol.of(mode).label();
        if (differing > 0) {
            throw failure(differing + " of " + answers.size() + " answers through the full protocol of " + name
                    + " differ from the plain rule");
        }
        if (!answers.contains(Proximity.NEAR) || !answers.contains(Proximity.FAR)) {
            throw failure("The sample through the full protocol of " + name + " lacks near or far cases");
        }
        int cases = answers.size();
        results.of(Experiment.FULL_PROTOCOL, Protocol.of(mode), Setting.DEFAULT)
                .add(Measure.NEAR, Collections.frequency(answers, Proximity.NEAR), cases)
                .add(Measure.FAR, Collections.frequency(answers, Proximity.FAR), cases)
                .add(Measure.UNKNOWN, Collections.frequency(answers, Proximity.UNKNOWN), cases)
                .add(Measure.CHANGED_BY_DELAY, changedByDelay, cases)
                .add(Measure.DIFFERING, differing, cases);
    }

    private static VicinoException failure(String what) {
        return new VicinoException(
                VicinoException.Kind.REFUSED,
                what + ", so the quality figures cannot be trusted. No report was written.");
    }
}
