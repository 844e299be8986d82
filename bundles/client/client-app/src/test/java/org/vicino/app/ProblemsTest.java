package org.vicino.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;

class ProblemsTest {
    private final List<String> told = new ArrayList<>();
    private final Problems problems = new Problems(event ->
            told.add(event instanceof Event.Failed failed ? failed.problem().getMessage() : "recovered"));

    @Test
    void anOutageIsToldOnceAndSoIsItsEnd() {
        problems.recovered();
        problems.hear(new VicinoException(Kind.UNREACHABLE, "lost"));
        problems.hear(new VicinoException(Kind.NO_SERVICE, "starting"));
        problems.hear(new VicinoException(Kind.UNTRUSTED, "new certificate"));
        assertThat(problems.outage()).isPresent();
        problems.recovered();
        assertThat(problems.outage()).isEmpty();
        problems.hear(new VicinoException(Kind.UNREACHABLE, "lost again"));

        assertThat(told).containsExactly("lost", "new certificate", "recovered", "lost again");
    }

    @Test
    void aProblemThatRepeatsItselfIsToldOnce() {
        List.of("a", "a", "b", "a").forEach(text -> problems.hear(VicinoException.invalid(text)));

        assertThat(told).containsExactly("a", "b", "a");
    }
}
