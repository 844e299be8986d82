package org.vicino.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;

class ProblemNoticesTest {
    private final List<String> lines = new ArrayList<>();
    private final ProblemNotices notices = new ProblemNotices(lines::add);

    @Test
    void anOutageIsOneLineAndItsEndAnother() {
        for (int outage = 1; outage <= 2; outage++) {
            notices.recovered();
            notices.hear(new VicinoException(Kind.UNREACHABLE, "Refused."));
            notices.hear(new VicinoException(Kind.UNREACHABLE, "Timed out."));
            notices.hear(new VicinoException(Kind.NO_SERVICE, "Not there."));
        }
        assertThat(lines)
                .containsExactly(
                        "Refused. Vicino keeps trying.", "The server answers again.", "Refused. Vicino keeps trying.");
    }

    @Test
    void aNewCertificateIsToldEvenDuringAnOutage() {
        notices.hear(new VicinoException(Kind.UNREACHABLE, "Refused."));
        notices.hear(new VicinoException(Kind.UNTRUSTED, "Not pinned.").withRemedy(VicinoException.Remedy.PIN));
        assertThat(lines).hasSize(2).last().asString().contains("Not pinned.", "--pin");
    }
}
