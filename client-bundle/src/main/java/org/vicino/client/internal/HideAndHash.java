package org.vicino.client.internal;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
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

    /** Stands in for a user with no fix, whose request must take as long as any other. */
    private static final Position DECOY = new Position(45, 9);

    private final Providers providers;
    private final CommutativeCipher commutative;
    private final Limits limits;
    private final Question question;
    /** By granularity and threshold: the only work that depends on the place is done once, and not once per buddy. */
    private final Map<String, Set<GranuleIndex>> candidates = new HashMap<>();

    /** Serves one request. */
    HideAndHash(Providers providers, CommutativeCipher commutative, Limits limits, Question question) {
        this.providers = providers;
        this.commutative = commutative;
        this.limits = limits;
        this.question = question;
    }

    /** A test on its way, with the key that blinds it. */
    record Pending(Request.SetTest test, IntervalKeys keys, CommutativeCipher.Key key) {}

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
    Pending blind(Address buddy, IntervalKeys keys) {
        if (keys.terms().mode() != Mode.HASH) {
            throw Unknown.noUpdate();
        }
        Granularity granularity = providers.granularity(keys.terms());
        KeyedHash hash = providers.hash(keys.terms().hash());
        int size = checkedSize(buddy, granularity, keys.terms());

        List<Bytes> messages = new ArrayList<>();
        candidates(granularity, buddy).stream()
                .limit(size)
                .forEach(granule -> messages.add(message(GRANULE, granule.value())));
        while (messages.size() < size) {
            messages.add(message(PADDING, messages.size()));
        }
        // A key of its own: two buddies in league with the server could otherwise compare their sets.
        CommutativeCipher.Key key = providers.latest(commutative).newKey();
        List<Bytes> elements = messages.stream()
                .map(message -> key.mapAndBlind(hash.hash(keys.hashKey(), message)))
                .sorted()
                .toList();
        return new Pending(new Request.SetTest(buddy, Bytes.join(elements)), keys, key);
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
        IntervalKeys keys = pending.keys();
        Report report = Report.open(providers.cipher(keys.terms().cipher()), keys, tested.sealed(), Report.Kind.HASHED);
        Circle circle = question.circle(tested.buddy());
        Granularity granularity = providers.granularity(keys.terms());
        int size = pending.test().elements().length() / commutative.elementLength();
        Set<GranuleIndex> asked = candidates(granularity, tested.buddy());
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

    private Set<GranuleIndex> candidates(Granularity granularity, Address buddy) {
        double threshold = question.query().thresholdOf(buddy);
        return candidates.computeIfAbsent(threshold + " " + granularity.spec(), key -> {
            Circle circle = new Circle(question.position().orElse(DECOY), threshold);
            Set<GranuleIndex> near =
                    granularity.candidates(circle, question.query().semantics());
            return question.position().isPresent() ? Set.copyOf(near) : Set.of();
        });
    }

    private static Bytes message(byte kind, long value) {
        return Bytes.of(
                ByteBuffer.allocate(1 + Long.BYTES).put(kind).putLong(value).array());
    }

    private static Unknown malformedReply() {
        return new Unknown(Doubt.Reason.BAD_UPDATE, "The server's reply to the test is malformed.");
    }
}
