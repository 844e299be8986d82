package org.vicino.cli;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;

/** Words the problems of a running client: an outage once, and once its end. Used by one thread at a time. */
final class ProblemNotices {
    private final Consumer<String> note;
    private final Set<VicinoException.Kind> outages = EnumSet.noneOf(VicinoException.Kind.class);
    private String last = "";

    ProblemNotices(Consumer<String> note) {
        this.note = note;
    }

    void hear(VicinoException problem) {
        if (!problem.isOutage()) {
            if (!problem.getMessage().equals(last)) {
                note.accept(problem.getMessage());
            }
            last = problem.getMessage();
        } else if (isAbsence(problem.kind())) {
            // A server that restarts goes through both kinds.
            if (outages.add(VicinoException.Kind.UNREACHABLE)) {
                note.accept(problem.getMessage() + " Vicino keeps trying.");
            }
        } else if (outages.add(problem.kind())) {
            note.accept(ExitCodes.explain(problem));
        }
    }

    void recovered() {
        if (!outages.isEmpty()) {
            note.accept("The server answers again.");
        }
        outages.clear();
        last = "";
    }

    private static boolean isAbsence(VicinoException.Kind kind) {
        return kind == VicinoException.Kind.UNREACHABLE || kind == VicinoException.Kind.NO_SERVICE;
    }
}
