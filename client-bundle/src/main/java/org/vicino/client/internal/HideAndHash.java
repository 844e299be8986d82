package org.vicino.client.internal;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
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

    private final Providers providers;
    private final Granularities granularities;
    private final CommutativeCipher commutative;
    private final Limits limits;
    private final Question question;
    /** By granularity and threshold: the only work that depends on the place is done once, and not once per buddy. */
    private final Map<String, Supplier<Set<GranuleIndex>>> candidates = new HashMap<>();

    /** Serves one request. */
    HideAndHash(Providers providers, CommutativeCipher commutative, Limits limits, Question question) {
        this.providers = providers;
        this.granularities = new Granularities(providers);
        this.commutative = commutative;
        this.limits = limits;
        this.question = question;
    }

    /** A buddy who can be tested, and the size of the set. */
    record Target(Address buddy, IntervalKeys keys, int size) {}

    /** A test on its way, with the key that blinds it. */
    record Pending(Request.SetTest test, Target target, CommutativeCipher.Key key) {}

    static Sealed update(Providers providers, IntervalKeys keys, Optional<GranuleIndex> granule, Instant now) {
        Bytes message = message(
                granule.isPresent() ? GRANULE : ABSENT,
                granule.map(GranuleIndex::value).orElse(0L));
        Report report = Report.withoutGranule(granule.isPresent() ? Report.Kind.HASHED : Report.Kind.ABSENT, now);
        return new Sealed(
                providers.hash(keys.terms().hash()).hash(keys.hashKey(), message),
                report.seal(providers.cipher(keys.terms().cipher()), keys));
    }

    /** The size of every set for this granularity and threshold: sMax, rounded up to a multiple of 8. */
    static long setSize(Granularity granularity, double threshold) {
        return (Math.min(granularity.sMax(threshold), Long.MAX_VALUE - 7) + 7) / 8 * 8;
    }

    /** @param keys the buddy's keys for the previous interval, the last in which everyone has sent an update */
    Target target(Address buddy, IntervalKeys keys) {
        if (keys.terms().mode() != Mode.HASH) {
            throw Unknown.noUpdate();
        }
        return new Target(buddy, keys, checkedSize(buddy, granularities.of(keys.terms()), keys.terms()));
    }

    /** Finds the candidates, which are none for a user with no fix. */
    void survey(List<Target> targets, Cover cover) {
        Map<String, Supplier<Set<GranuleIndex>>> jobs = new LinkedHashMap<>();
        for (Target target : targets) {
            jobs.putIfAbsent(
                    kind(target),
                    () -> question.position().isEmpty()
                            ? Set.of()
                            : Set.copyOf(granularities
                                    .of(target.keys().terms())
                                    .candidates(
                                            question.circle(target.buddy()),
                                            question.query().semantics())));
        }
        candidates.putAll(cover.run(jobs));
    }

    Pending blind(Target target) {
        IntervalKeys keys = target.keys();
        KeyedHash hash = providers.hash(keys.terms().hash());
        int size = target.size();
        Set<GranuleIndex> near;
        try {
            near = candidates(target);
        } catch (Unknown reportedWithTheAnswer) {
            // The failure may depend on the place, so the test still goes out.
            near = Set.of();
        }
        List<Bytes> messages = new ArrayList<>();
        near.stream().limit(size).forEach(granule -> messages.add(message(GRANULE, granule.value())));
        while (messages.size() < size) {
            messages.add(message(PADDING, messages.size()));
        }
        // A key of its own: two buddies in league with the server could otherwise compare their sets.
        CommutativeCipher.Key key = providers.latest(commutative).newKey();
        List<Bytes> elements = messages.stream()
                .map(message -> key.mapAndBlind(hash.hash(keys.hashKey(), message)))
                .sorted()
                .toList();
        return new Pending(new Request.SetTest(target.buddy(), Bytes.join(elements)), target, key);
    }

    Answer read(Pending pending, Reply.Entry entry) {
        if (entry instanceof Reply.Refused refused) {
            throw new Unknown(
                    Doubt.Reason.LIMIT,
                    refused.limit().equals(Reply.Refused.TESTS)
                            ? "You have reached the limit of " + limits.maxTests() + " tests in this interval."
                            : "The server refused the test, for the limit " + refused.limit() + ".");
        }
        if (!(entry instanceof Reply.Tested tested)) {
            throw Unknown.noUpdate();
        }
        IntervalKeys keys = pending.target().keys();
        Report report = Report.open(providers.cipher(keys.terms().cipher()), keys, tested.sealed(), Report.Kind.HASHED);
        Circle circle = question.circle(tested.buddy());
        Granularity granularity = granularities.of(keys.terms());
        int size = pending.target().size();
        Set<GranuleIndex> asked = candidates(pending.target());
        if (asked.size() > size) {
            throw new Unknown(Doubt.Reason.UNSUPPORTED, "The granularity's bundle gave more candidates than its sMax.");
        }
        boolean near = matches(pending.key(), tested, size);
        if (!near && granularity.reachesElsewhere(circle)) {
            throw Unknown.elsewhere();
        }
        // Made whatever the answer, so that a near one takes no longer.
        Area area = new Area(Mode.HASH, granularity, asked);
        return question.answer(tested.buddy(), near, report, near ? Optional.of(area) : Optional.empty());
    }

    private static boolean matches(CommutativeCipher.Key key, Reply.Tested tested, int size) {
        if (tested.digests().length() != size * Wire.DIGEST_LENGTH) {
            throw malformedReply();
        }
        try {
            return tested.digests().split(Wire.DIGEST_LENGTH).contains(Wire.digest(key.blind(tested.blinded())));
        } catch (VicinoException e) {
            throw malformedReply();
        }
    }

    private int checkedSize(Address buddy, Granularity granularity, Terms terms) {
        long size = setSize(granularity, question.query().thresholdOf(buddy));
        int limit = Math.min(
                Math.min(limits.maxSet(), terms.maxSet()), Batches.room(buddy, limits) / commutative.elementLength());
        if (size > limit) {
            throw new Unknown(
                    Doubt.Reason.LIMIT,
                    "At this threshold, " + granularity.spec() + " needs a set of " + size
                            + " granules, and the limit is " + limit
                            + ". Lower your threshold, or ask them for a coarser granularity or Seek mode.");
        }
        return (int) size;
    }

    private Set<GranuleIndex> candidates(Target target) {
        return Objects.requireNonNull(candidates.get(kind(target))).get();
    }

    private String kind(Target target) {
        return question.query().thresholdOf(target.buddy()) + " "
                + target.keys().terms().granularity();
    }

    private static Bytes message(byte kind, long value) {
        return Bytes.of(
                ByteBuffer.allocate(1 + Long.BYTES).put(kind).putLong(value).array());
    }

    private static Unknown malformedReply() {
        return new Unknown(Doubt.Reason.BAD_UPDATE, "The server's reply to the test is malformed.");
    }
}
