package org.vicino.client.internal;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Doubt;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.wire.Reply;

/** The client's side of C-Hide&amp;Seek: the sharer encrypts the granule, and the buddy decrypts it. */
final class HideAndSeek {
    private final Providers providers;
    private final Map<Address, Instant> latest = new ConcurrentHashMap<>();

    HideAndSeek(Providers providers) {
        this.providers = providers;
    }

    static Sealed update(Providers providers, IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        Report report = granule.map(index -> new Report(Report.Kind.GRANULE, now, index))
                .orElseGet(() -> Report.withoutGranule(Report.Kind.ABSENT, now));
        return Sealed.withoutHash(report.seal(providers.cipher(keys.terms().cipher()), keys));
    }

    /** @param keys the buddy's keys for the interval that the server says the update is from */
    Answer read(Question question, Granularities granularities, Reply.Sealed update, IntervalKeys keys) {
        Instant interval = update.interval();
        if (keys.terms().mode() != Mode.SEEK) {
            throw Unknown.noUpdate();
        }
        if (interval.isBefore(question.interval().previous().start())
                || interval.isAfter(question.interval().end())
                || interval.isBefore(latest.getOrDefault(update.buddy(), interval))) {
            throw new Unknown(Doubt.Reason.BAD_UPDATE, "The server sent an update of theirs that is out of date.");
        }
        Optional<Bytes> opened =
                providers.cipher(keys.terms().cipher()).open(keys.sealKey(), keys.context(), update.sealed());
        // Noted even if it says "absent": or else the server could undo a pause with the update before it.
        if (opened.isPresent()) {
            latest.put(update.buddy(), interval);
        }
        Report report = Report.read(opened, Report.Kind.GRANULE);
        Granularity granularity = granularities.of(keys.terms());
        if (!granularity.has(report.granule())) {
            throw Report.malformed();
        }
        if (granularity.isElsewhere(report.granule())
                && granularity.reachesElsewhere(question.circle(update.buddy()))) {
            throw Unknown.elsewhere();
        }
        boolean near = granularity.isNear(
                report.granule(),
                question.circle(update.buddy()),
                question.query().semantics());
        Area area = new Area(Mode.SEEK, granularity, Set.of(report.granule()));
        return question.answer(update.buddy(), near, report, Optional.of(area));
    }

    /** Forgets intervals that are no longer live, or that a wrong clock put in the future. */
    void tidy(Interval current) {
        latest.values().removeIf(seen -> seen.isBefore(current.previous().start()) || seen.isAfter(current.end()));
    }
}
