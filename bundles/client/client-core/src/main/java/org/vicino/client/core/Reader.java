package org.vicino.client.core;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.client.core.Granularities.Loaded;
import org.vicino.client.core.Granularities.Need;
import org.vicino.wire.Reply;

/** The last stage of a request: sorts the replies into each buddy's evidence, and reads that behind the wall. */
record Reader(ServiceClient service, Providers providers, Workers workers, Freshness freshness, Alerts alerts) {
    private static final Duration FOR_EACH_BUDDY = Duration.ofMillis(1);

    /**
     * Returns after a time that follows the number of buddies alone.
     *
     * @param result makes what is returned, and must be quick
     * @param whenRead is given the readings as soon as they are complete, on any thread, and must only pass them on
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody may wait for whenRead.
    <R> R read(
            Sharers sharers,
            Prepared prepared,
            Replies replies,
            Function<List<Alerts.Reading>, R> result,
            Consumer<List<Alerts.Reading>> whenRead) {
        Map<Address, Outcome<Evidence>> evidence = evidence(sharers, prepared, replies);
        // If an algorithm is being swapped, the wait for it is here and not in the buddies' time.
        providers.awaitSwaps();
        Question question = prepared.question();
        Workers.Window window = workers.open(Workers.USUAL.plus(FOR_EACH_BUDDY.multipliedBy(evidence.size())));
        Map<Address, CompletableFuture<Outcome<Alerts.Reading>>> results = new TreeMap<>();
        evidence.forEach((buddy, outcome) -> results.put(
                buddy,
                outcome.value()
                        .map(known ->
                                window.add(sharers.budget.lane("read", buddy), () -> read(question, buddy, known)))
                        .orElseGet(() -> CompletableFuture.completedFuture(
                                new Outcome.Unknown<>(outcome.doubt().orElseThrow())))));
        CompletableFuture.allOf(results.values().toArray(CompletableFuture[]::new))
                .thenRun(() -> whenRead.accept(readings(question, results)));
        return window.close(() -> result.apply(readings(question, results)));
    }

    private static List<Alerts.Reading> readings(
            Question question, Map<Address, CompletableFuture<Outcome<Alerts.Reading>>> results) {
        List<Alerts.Reading> readings = new ArrayList<>();
        Workers.outcomes(results)
                .forEach((buddy, outcome) -> readings.add(outcome.value()
                        .orElseGet(() -> new Alerts.Reading(
                                Answer.unknown(
                                        buddy, question.time(), outcome.doubt().orElseThrow()),
                                false))));
        return readings;
    }

    private Map<Address, Outcome<Evidence>> evidence(Sharers sharers, Prepared prepared, Replies replies) {
        Map<Address, Outcome<Evidence>> evidence = new TreeMap<>();
        Optional<String> fault = service.clock().fault().map(VicinoException::getMessage);
        if (fault.isPresent()) {
            prepared.buddies()
                    .keySet()
                    .forEach(buddy -> evidence.put(buddy, Outcome.unknown(Doubt.Reason.CLOCK, fault.get())));
            return evidence;
        }
        Interval interval = prepared.question().interval();
        Map<Address, Outcome<HeldKeys>> seek = new TreeMap<>();
        prepared.buddies().forEach((buddy, terms) -> {
            Outcome<HideAndHash.Test> test = prepared.tests().get(buddy);
            Outcome<ReachMode.Probe> probe = prepared.probes().get(buddy);
            if (probe != null) {
                evidence.put(
                        buddy,
                        probe.then(
                                sent -> probed(sharers, sent, replies.tested().get(buddy), interval)));
            } else if (test != null) {
                evidence.put(
                        buddy, test.then(sent -> tested(sent, replies.tested().get(buddy))));
            } else {
                seek.put(
                        buddy, terms.then(any -> keys(sharers, replies.updates().get(buddy), interval)));
            }
        });
        Map<Address, Need> needs = new HashMap<>();
        Outcome.known(seek)
                .forEach((buddy, held) ->
                        needs.put(buddy, new Need(buddy.text(), held.keys().terms(), 0)));
        Map<Need, Outcome<Loaded>> loaded = sharers.load(needs.values(), interval, false);
        seek.forEach((buddy, keys) -> evidence.put(
                buddy,
                keys.then(held -> requireNonNull(loaded.get(needs.get(buddy)))
                        .map(granularity -> new Evidence.Seek(
                                held,
                                granularity,
                                requireNonNull(replies.updates().get(buddy)).sealed())))));
        return evidence;
    }

    private static Outcome<HeldKeys> keys(Sharers sharers, Reply.@Nullable Sealed update, Interval current) {
        if (update == null) {
            return Outcome.noUpdate();
        }
        return keys(sharers, update.buddy(), update.interval(), Mode.SEEK, current);
    }

    private static Outcome<HeldKeys> keys(
            Sharers sharers, Address buddy, Instant interval, Mode mode, Interval current) {
        boolean live = !interval.isBefore(current.previous().start()) && !interval.isAfter(current.end());
        return sharers.keys(buddy, interval, mode).then(keys -> live ? Outcome.of(keys) : Freshness.outOfDate());
    }

    /** Finishing the function takes the same time for any input, and so needs no window. */
    private static Outcome<Evidence> probed(
            Sharers sharers, ReachMode.Probe probe, Reply.@Nullable Entry entry, Interval current) {
        Address buddy = probe.request().buddy();
        long generation = probe.keys().generation();
        if (entry instanceof Reply.Refused refused) {
            return refused.limit().equals(Reply.Refused.PROBES)
                    ? Optional.ofNullable(sharers.lastProbed.get(buddy))
                            .filter(last -> last.keys().generation() == generation
                                    && !last.keys()
                                            .interval()
                                            .isBefore(current.previous().start()))
                            .map(last -> Outcome.<Evidence>of(last.seenFrom(probe.cell())))
                            .orElseGet(() -> ReachMode.usedUp(
                                    probe.keys().keys().terms().reach().orElseThrow()))
                    : Outcome.unknown(Doubt.Reason.UNSUPPORTED, "The server cannot compute their oblivious function.");
        }
        if (!(entry instanceof Reply.Probed reply)) {
            return Outcome.noUpdate();
        }
        return keys(sharers, buddy, reply.interval(), Mode.REACH, current).then(keys -> {
            if (keys.generation() != generation) {
                return Outcome.unknown(
                        Doubt.Reason.NO_UPDATE, "They have a new key, and have sent no update under it yet.");
            }
            Outcome<Bytes> output =
                    Outcome.attempt(() -> Outcome.of(probe.blinded().finish(reply.evaluated())));
            if (output.value().isEmpty()) {
                return Outcome.unknown(Doubt.Reason.BAD_UPDATE, "The server's reply to the test is malformed.");
            }
            Evidence.Probed evidence = new Evidence.Probed(
                    keys, reply.sealed(), reply.tags(), output.value().get(), probe.cell(), probe.cell());
            sharers.lastProbed.put(buddy, evidence);
            return Outcome.of(evidence);
        });
    }

    private Outcome<Evidence> tested(HideAndHash.Test test, Reply.@Nullable Entry entry) {
        if (entry instanceof Reply.Refused refused) {
            return Outcome.unknown(
                    Doubt.Reason.LIMIT,
                    refused.limit().equals(Reply.Refused.TESTS)
                            ? "You have reached the limit of "
                                    + service.offering().limits().maxTests() + " tests in this interval."
                            : "The server refused the test, for the limit " + refused.limit() + ".");
        }
        return entry instanceof Reply.Tested reply ? Outcome.of(new Evidence.Hash(test, reply)) : Outcome.noUpdate();
    }

    /** Behind the wall. */
    private Outcome<Alerts.Reading> read(Question question, Address buddy, Evidence evidence) {
        IntervalKeys keys = evidence.keys().keys();
        if (evidence instanceof Evidence.Probed probed) {
            return open(buddy, evidence, ReachMode.covering(probed.tags(), keys), Report.Kind.TAGGED)
                    .then(report -> Providers.despiteUnloading(() -> ReachMode.read(
                            question,
                            buddy,
                            probed,
                            report,
                            providers.hash(keys.terms().hash()))))
                    .map(alerts::measure);
        } else if (evidence instanceof Evidence.Hash hash) {
            return open(buddy, evidence, keys, Report.Kind.HASHED)
                    .then(report -> hash.test()
                            .target()
                            .granularity()
                            .use(granularity -> HideAndHash.read(question, hash, granularity, report)
                                    .map(alerts::measure)));
        }
        return open(buddy, evidence, keys, Report.Kind.GRANULE)
                .then(report -> ((Evidence.Seek) evidence)
                        .granularity()
                        .use(granularity -> HideAndSeek.read(question, buddy, granularity, report)
                                .map(alerts::measure)));
    }

    private Outcome<Report> open(Address buddy, Evidence evidence, IntervalKeys keys, Report.Kind kind) {
        return Providers.despiteUnloading(
                        () -> Report.open(providers.cipher(keys.terms().cipher()), keys, evidence.sealed(), kind))
                .then(report -> freshness.admit(buddy, evidence.keys(), report))
                .then(Report::withPosition);
    }
}
