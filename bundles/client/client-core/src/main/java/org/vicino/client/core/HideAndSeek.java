package org.vicino.client.core;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.IntervalKeys;

/** The client's side of C-Hide&amp;Seek: the sharer encrypts the granule, and the buddy decrypts it. */
final class HideAndSeek {
    private HideAndSeek() {}

    static Sealed update(Providers providers, IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        Report report = granule.map(index -> new Report(Report.Kind.GRANULE, now, index))
                .orElseGet(() -> Report.withoutGranule(Report.Kind.ABSENT, now));
        return Sealed.withoutHash(report.seal(providers.cipher(keys.terms().cipher()), keys));
    }

    /** Behind the wall. */
    static Outcome<Answer> read(Question question, Address buddy, Granularity granularity, Report report) {
        GranuleIndex granule = report.granule();
        if (!granularity.has(granule)) {
            return Report.malformed();
        }
        return question.circle(buddy).then(circle -> {
            if (granularity.isElsewhere(granule) && granularity.reachesElsewhere(circle)) {
                return Question.elsewhere();
            }
            boolean near = granularity.isNear(granule, circle, question.query().semantics());
            Area area = new Area(Mode.SEEK, granularity, Set.of(granule));
            return Outcome.of(question.answer(buddy, near, report, Optional.of(area), Optional.empty()));
        });
    }
}
