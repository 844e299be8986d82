package org.vicino.client.core.modes;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.wall.Granularities.Loaded;
import org.vicino.client.core.wall.Granularities.Need;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Reply;

/** The client's side of C-Hide&amp;Seek: the sharer encrypts the granule, and the buddy decrypts it. */
final class HideAndSeek implements Protocol {

    @Override
    public Supplier<Update> update(Updating updating) {
        return updating.sealing(
                granule -> seal(updating.providers(), updating.claim().keys(), granule, updating.now()));
    }

    static UpdateParts seal(Providers providers, IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        Report report = granule.map(index -> new Report(Report.Kind.GRANULE, now, index))
                .orElseGet(() -> Report.withoutGranule(Report.Kind.ABSENT, now));
        return UpdateParts.withoutHash(report.seal(providers.cipher(keys.terms().cipher()), keys));
    }

    @Override
    public Optional<Instant> intervalToPrepare(Interval current) {
        return Optional.empty();
    }

    @Override
    public Optional<Need> need(Question question, Sharer sharer) {
        return Optional.of(need(sharer.address(), sharer.terms()));
    }

    private static Need need(Address sharer, Terms terms) {
        return new Need(sharer.text(), terms, 0);
    }

    /** The server sends the latest update of every such sharer, so there is nothing to prepare. */
    @Override
    public Prepared prepare(Round round, List<Sharer> sharers, Map<Need, Outcome<Loaded>> loaded) {
        Enquiry latestUpdate = () -> Mode.SEEK;
        return Prepared.of(
                sharers.stream().collect(Collectors.toMap(Sharer::address, any -> Outcome.of(latestUpdate))));
    }

    /** An update may be of an older generation, and so in another granularity than the one that is ready. */
    @Override
    public Map<Address, Outcome<Evidence>> read(Round round, List<Heard> replies) {
        Map<Need, Outcome<Loaded>> loaded = round.load(
                replies.stream()
                        .flatMap(heard -> heard.keys().value().map(keys -> need(heard.sharer(), keys.terms())).stream())
                        .toList(),
                false);
        return replies.stream().collect(Collectors.toMap(Heard::sharer, heard -> evidence(heard, loaded)));
    }

    private static Outcome<Evidence> evidence(Heard heard, Map<Need, Outcome<Loaded>> loaded) {
        if (!(heard.reply() instanceof Reply.Sealed update)) {
            return Outcome.noUpdate();
        }
        return heard.keys()
                .then(keys -> requireNonNull(loaded.get(need(heard.sharer(), keys.terms())))
                        .map(granularity -> new Latest(keys, granularity, update.sealed())));
    }

    /** A buddy's latest update. */
    private record Latest(HeldKeys keys, Loaded granularity, Bytes sealed) implements Evidence {
        @Override
        public Outcome<Report> open(UpdateCipher cipher) {
            return Report.open(cipher, keys.intervalKeys(), sealed, Report.Kind.GRANULE);
        }

        @Override
        public <T> Outcome<T> answer(Question question, Address buddy, Report report, Function<Answer, T> then) {
            return granularity.use(
                    ready -> compare(question, buddy, ready, report).map(then));
        }
    }

    private static Outcome<Answer> compare(Question question, Address buddy, Granularity granularity, Report report) {
        GranuleIndex granule = report.granule();
        if (!granularity.has(granule)) {
            return Report.malformed();
        }
        return question.circle(buddy).then(circle -> {
            if (granularity.isElsewhere(granule) && granularity.reachesElsewhere(circle)) {
                return Question.mayBeOutsideMap();
            }
            boolean near = granularity.isNear(granule, circle, question.query().semantics());
            Area area = new Area(Mode.SEEK, granularity, Set.of(granule));
            return Outcome.of(question.answer(buddy, near, report, Optional.of(area), Optional.empty()));
        });
    }

    @Override
    public boolean showsGranule() {
        return true;
    }
}
