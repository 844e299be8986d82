package org.vicino.client.core;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Doubt;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** The client's side of C-Hide&amp;Hash: the sharer's update, and steps (i) and (iii) of Protocol 1 in the paper. */
final class HideAndHash {
    /** The first byte of what is hashed keeps padding and "no position" apart from every granule. */
    private static final byte ABSENT = 0;

    private static final byte GRANULE = 1;
    private static final byte PADDING = 2;

    private HideAndHash() {}

    /**
     * A buddy who can be tested.
     *
     * @param keys for the previous interval, the last in which everyone has sent an update
     * @param size of the set
     */
    record Target(Address buddy, HeldKeys keys, Granularities.Loaded granularity, int size) {}

    /**
     * What is to be tested.
     *
     * @param granules the candidates, or why padding stands in for them
     * @param messages always as many as the target's size
     */
    record PaddedSet(Outcome<Set<GranuleIndex>> granules, List<Bytes> messages) {}

    /** A blinded set, with what it takes to read the reply. */
    record Test(Target target, PaddedSet set, CommutativeCipher.Key key, Request.SetTest request) {}

    static Sealed update(Providers providers, IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        Bytes message = message(
                granule.isPresent() ? GRANULE : ABSENT,
                granule.map(GranuleIndex::value).orElse(0L));
        Report report = Report.withoutGranule(granule.isPresent() ? Report.Kind.HASHED : Report.Kind.ABSENT, now);
        return new Sealed(
                providers.hash(keys.terms().hash()).hash(keys.hashKey(), message),
                report.seal(providers.cipher(keys.terms().cipher()), keys));
    }

    /** The size of every set with this sMax: rounded up to a multiple of 8. */
    static long setSize(long sMax) {
        return (Math.min(sMax, Long.MAX_VALUE - 7) + 7) / 8 * 8;
    }

    static Outcome<Target> target(
            Address buddy, HeldKeys keys, Granularities.Loaded granularity, Limits limits, int elementLength) {
        Terms terms = keys.keys().terms();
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

    /** Behind the wall: finds the candidates, and pads them. */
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
                .map(message -> key.mapAndBlind(hash.hash(target.keys().keys().hashKey(), message)))
                .sorted()
                .toList();
        return new Test(target, set, key, new Request.SetTest(target.buddy(), Bytes.join(elements)));
    }

    /** Behind the wall. */
    static Outcome<Answer> read(Question question, Evidence.Hash evidence, Granularity granularity, Report report) {
        Address buddy = evidence.reply().buddy();
        return question.circle(buddy)
                .then(circle -> evidence.test()
                        .set()
                        .granules()
                        .then(asked -> matches(evidence).then(near -> {
                            if (!near && granularity.reachesElsewhere(circle)) {
                                return Question.elsewhere();
                            }
                            Optional<Area> area =
                                    near ? Optional.of(new Area(Mode.HASH, granularity, asked)) : Optional.empty();
                            return Outcome.of(question.answer(buddy, near, report, area, Optional.empty()));
                        })));
    }

    private static Outcome<Boolean> matches(Evidence.Hash evidence) {
        Reply.Tested reply = evidence.reply();
        if (reply.digests().length() != evidence.test().target().size() * Wire.DIGEST_LENGTH) {
            return malformedReply();
        }
        try {
            Bytes digest = Wire.digest(evidence.test().key().blind(reply.blinded()));
            return Outcome.of(reply.digests().split(Wire.DIGEST_LENGTH).contains(digest));
        } catch (VicinoException e) {
            return malformedReply();
        }
    }

    private static Bytes message(byte kind, long value) {
        return Bytes.of(
                ByteBuffer.allocate(1 + Long.BYTES).put(kind).putLong(value).array());
    }

    private static Outcome<Boolean> malformedReply() {
        return Outcome.unknown(Doubt.Reason.BAD_UPDATE, "The server's reply to the test is malformed.");
    }
}
