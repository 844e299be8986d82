package org.vicino.client.core.modes;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Doubt;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.limits.Batches;
import org.vicino.client.core.wall.Budget;
import org.vicino.client.core.wall.Granularities.Loaded;
import org.vicino.client.core.wall.Granularities.Need;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.Workers;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** The client's side of C-Hide&amp;Hash: the sharer's update, and steps (i) and (iii) of Protocol 1 in the paper. */
final class HideAndHash implements Protocol {
    /** This mode is of no use if even this threshold, in metres, needs too large a set. */
    private static final int SMALLEST_USEFUL_THRESHOLD = 10;

    /** The first byte of what is hashed keeps padding and "no position" apart from every granule. */
    private static final byte ABSENT = 0;

    private static final byte GRANULE = 1;
    private static final byte PADDING = 2;

    /**
     * A buddy who can be tested.
     *
     * @param keys for the previous interval
     * @param size of the set
     */
    record Target(Address buddy, HeldKeys keys, Loaded granularity, int size) {}

    /**
     * What is to be tested.
     *
     * @param granules the candidates, or why padding stands in for them
     * @param messages always as many as the target's size
     */
    record PaddedSet(Outcome<Set<GranuleIndex>> granules, List<Bytes> messages) {}

    /** A blinded set, with what it takes to read the reply. */
    record Test(Target target, PaddedSet set, CommutativeCipher.Key key, Request.SetTest request) implements Enquiry {
        @Override
        public Mode mode() {
            return Mode.HASH;
        }

        @Override
        public Optional<Request.SetTest> setTest() {
            return Optional.of(request);
        }
    }

    @Override
    public Terms checked(
            Terms terms, Granularity granularity, Providers providers, Limits limits, List<Share> present) {
        int limit = Math.min(limits.maxSet(), terms.maxSet());
        if (setSize(granularity.sMax(SMALLEST_USEFUL_THRESHOLD)) > limit) {
            throw VicinoException.invalid(
                    "In Hash mode, " + Specs.inWords(granularity.spec()) + " pass the set limit of " + limit
                            + " even at a threshold of " + SMALLEST_USEFUL_THRESHOLD
                            + " m. Choose a coarser granularity, or Seek mode.");
        }
        return terms;
    }

    @Override
    public Supplier<Update> update(Updating updating) {
        return updating.sealing(
                granule -> seal(updating.providers(), updating.claim().keys(), granule, updating.now()));
    }

    static UpdateParts seal(Providers providers, IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        Bytes message = message(
                granule.isPresent() ? GRANULE : ABSENT,
                granule.map(GranuleIndex::value).orElse(0L));
        Report report = Report.withoutGranule(granule.isPresent() ? Report.Kind.HASHED : Report.Kind.ABSENT, now);
        return new UpdateParts(
                providers.hash(keys.terms().hash()).hash(keys.hashKey(), message),
                report.seal(providers.cipher(keys.terms().cipher()), keys));
    }

    /** Only the previous interval is tested: it is the last in which everyone has sent an update. */
    @Override
    public boolean isServed(Instant interval, Interval current) {
        return interval.equals(current.previous().start());
    }

    @Override
    public Optional<Instant> intervalToPrepare(Interval current) {
        return Optional.of(current.previous().start());
    }

    @Override
    public Optional<Need> need(Question question, Sharer sharer) {
        Address buddy = sharer.address();
        return sharer.keys()
                .value()
                .map(keys ->
                        new Need(buddy.text(), keys.terms(), question.query().thresholdOf(buddy)));
    }

    /** Step (i): finds the candidates in a window, and blinds them. */
    @Override
    public Prepared prepare(Round round, List<Sharer> sharers, Map<Need, Outcome<Loaded>> loaded) {
        Outcome<CommutativeCipher> commutative = Outcome.attempt(() ->
                Outcome.of(round.providers().commutative(round.offering().features(), round.resources().wantedCipher)));
        int elementLength =
                commutative.value().map(CommutativeCipher::elementLength).orElse(0);
        boolean limitedByServer = commutative.doubt().isPresent();
        long room = round.resources().budget().setBytes();
        Map<Address, Outcome<Enquiry>> tests = new TreeMap<>();
        List<Target> untested = new ArrayList<>();
        for (Sharer sharer : sharers) {
            Outcome<Loaded> granularity = commutative
                    .then(cipher -> sharer.keys())
                    .then(keys -> requireNonNull(
                            loaded.get(need(round.question(), sharer).orElseThrow())));
            Outcome<Target> target = granularity.then(ready -> sharer.keys()
                    .then(keys -> target(
                            sharer.address(), keys, ready, round.offering().limits(), elementLength)));
            limitedByServer |= granularity.value().isPresent() && target.value().isEmpty();
            long bytes = target.value()
                    .map(each -> (long) each.size() * elementLength)
                    .orElse(0L);
            Outcome<Target> affordable = bytes <= room ? target : Budget.usedUp();
            room -= bytes <= room ? bytes : 0;
            affordable.doubt().ifPresent(why -> tests.put(sharer.address(), new Outcome.Unknown<>(why)));
            affordable
                    .value()
                    .ifPresent(known -> sharer.sent(Test.class)
                            .filter(test -> test.target().keys().equals(known.keys()))
                            .ifPresentOrElse(
                                    test -> tests.put(sharer.address(), Outcome.of(test)), () -> untested.add(known)));
        }
        Map<Address, PaddedSet> sets = untested.isEmpty() ? Map.of() : paddedSets(round, untested);
        for (Target target : untested) {
            PaddedSet set = requireNonNull(sets.get(target.buddy()));
            tests.put(
                    target.buddy(),
                    commutative.then(cipher -> Outcome.attempt(() -> Outcome.of(Providers.despiteUnloading(() -> blind(
                            target,
                            set,
                            round.providers().hash(target.keys().terms().hash()),
                            round.providers().latest(cipher)))))));
        }
        return new Prepared(tests, commutative.value().map(CommutativeCipher::name), limitedByServer);
    }

    /** The size of every set with this sMax: rounded up to a multiple of 8. */
    static long setSize(long sMax) {
        return (Math.min(sMax, Long.MAX_VALUE - 7) + 7) / 8 * 8;
    }

    static Outcome<Target> target(Address buddy, HeldKeys keys, Loaded granularity, Limits limits, int elementLength) {
        Terms terms = keys.terms();
        long size = setSize(granularity.sMax());
        int limit = Math.min(Math.min(limits.maxSet(), terms.maxSet()), Batches.room(buddy, limits) / elementLength);
        if (size > limit) {
            return Outcome.unknown(
                    Doubt.Reason.LIMIT,
                    "At this threshold, their " + Specs.inWords(terms.granularity()) + " need a set of " + size
                            + " granules, and the limit is " + limit
                            + ". Lower your threshold, or ask them for a coarser granularity or Seek mode.");
        }
        return Outcome.of(new Target(buddy, keys, granularity, (int) size));
    }

    /** Buddies with one granularity and threshold have the same candidates, which are found once. */
    private static Map<Address, PaddedSet> paddedSets(Round round, List<Target> targets) {
        Question question = round.question();
        Workers.Window window = round.resources().workers().open(Workers.USUAL);
        Map<String, Supplier<PaddedSet>> byKind = new HashMap<>();
        Map<Address, Supplier<PaddedSet>> results = new HashMap<>();
        for (Target target : targets) {
            String kind = question.query().thresholdOf(target.buddy()) + " " + target.size() + " "
                    + target.keys().terms().granularity();
            results.put(target.buddy(), byKind.computeIfAbsent(kind, unused -> {
                CompletableFuture<Outcome<PaddedSet>> found = window.add(
                        round.resources().budget().lane("candidates", kind), () -> candidates(question, target));
                List<Bytes> padding = messages(Set.of(), target.size());
                return () -> orPadding(found.join(), padding);
            }));
        }
        return window.close(() -> Workers.pickUp(results));
    }

    /** In a window: finds the candidates, and pads them. */
    static Outcome<PaddedSet> candidates(Question question, Target target) {
        return question.circle(target.buddy()).then(circle -> {
            Set<GranuleIndex> near = target.granularity()
                    .use(granularity -> Set.copyOf(
                            granularity.candidates(circle, question.query().semantics())));
            return near.size() > target.size()
                    ? Outcome.unknown(
                            Doubt.Reason.UNSUPPORTED, "The granularity's bundle gave more candidates than its sMax.")
                    : Outcome.of(new PaddedSet(Outcome.of(near), messages(near, target.size())));
        });
    }

    /** The failure to find candidates may depend on the place, so a test still goes out. */
    static PaddedSet orPadding(Outcome<PaddedSet> found, List<Bytes> padding) {
        return found.value().orElseGet(() -> new PaddedSet(found.then(PaddedSet::granules), padding));
    }

    static List<Bytes> messages(Set<GranuleIndex> granules, int size) {
        List<Bytes> messages = new ArrayList<>(size);
        granules.forEach(granule -> messages.add(message(GRANULE, granule.value())));
        while (messages.size() < size) {
            messages.add(message(PADDING, messages.size()));
        }
        return messages;
    }

    /** Takes the same time for padding as for candidates. */
    static Test blind(Target target, PaddedSet set, KeyedHash hash, CommutativeCipher commutative) {
        // A key of its own: two buddies in league with the server could otherwise compare their sets.
        CommutativeCipher.Key key = commutative.newKey();
        List<Bytes> elements = set.messages().stream()
                .map(message ->
                        key.mapAndBlind(hash.hash(target.keys().intervalKeys().hashKey(), message)))
                .sorted()
                .toList();
        return new Test(target, set, key, new Request.SetTest(target.buddy(), Bytes.join(elements)));
    }

    @Override
    public Map<Address, Outcome<Evidence>> read(Round round, List<Heard> replies) {
        return replies.stream()
                .collect(Collectors.toMap(
                        Heard::sharer, heard -> evidence(heard, round.offering().limits())));
    }

    private static Outcome<Evidence> evidence(Heard heard, Limits limits) {
        if (heard.reply() instanceof Reply.Refused refused) {
            return Outcome.unknown(
                    Doubt.Reason.LIMIT,
                    refused.limit().equals(Reply.Refused.TESTS)
                            ? "You have reached the limit of " + limits.maxTests() + " tests in this interval."
                            : "The server refused the test, for the limit " + refused.limit() + ".");
        }
        return heard.reply() instanceof Reply.Tested reply
                ? Outcome.of(new Tested((Test) heard.enquiry(), reply))
                : Outcome.noUpdate();
    }

    /** A test, and the server's reply to it. */
    private record Tested(Test test, Reply.Tested reply) implements Evidence {
        @Override
        public HeldKeys keys() {
            return test.target().keys();
        }

        @Override
        public Outcome<Report> open(UpdateCipher cipher) {
            return Report.open(cipher, keys().intervalKeys(), reply.sealed(), Report.Kind.HASHED);
        }

        /** Step (iii). */
        @Override
        public <T> Outcome<T> answer(Question question, Address buddy, Report report, Function<Answer, T> then) {
            return test.target()
                    .granularity()
                    .use(ready -> compare(question, buddy, ready, report).map(then));
        }

        private Outcome<Answer> compare(Question question, Address buddy, Granularity granularity, Report report) {
            return question.circle(buddy)
                    .then(circle -> test.set()
                            .granules()
                            .then(asked -> matches().then(near -> {
                                if (!near && granularity.reachesElsewhere(circle)) {
                                    return Question.mayBeOutsideMap();
                                }
                                Optional<Area> area =
                                        near ? Optional.of(new Area(Mode.HASH, granularity, asked)) : Optional.empty();
                                return Outcome.of(question.answer(buddy, near, report, area, Optional.empty()));
                            })));
        }

        private Outcome<Boolean> matches() {
            if (reply.digests().length() != test.target().size() * Wire.DIGEST_LENGTH) {
                return Outcome.malformedReply();
            }
            try {
                Bytes digest = Wire.digest(test.key().blind(reply.blinded()));
                return Outcome.of(reply.digests().split(Wire.DIGEST_LENGTH).contains(digest));
            } catch (VicinoException e) {
                return Outcome.malformedReply();
            }
        }
    }

    private static Bytes message(byte kind, long value) {
        return Bytes.of(
                ByteBuffer.allocate(1 + Long.BYTES).put(kind).putLong(value).array());
    }
}
