package org.vicino.client.core.modes;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.wall.Budget;
import org.vicino.client.core.wall.Granularities.Loaded;
import org.vicino.client.core.wall.Granularities.Need;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.Workers;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** The client's side of Reach mode: the sharer publishes tags of the near cells, and a buddy tests the cell that she is in. */
final class ReachMode implements Protocol {
    /** A cell's index is padded to this length, which no buddy can search. */
    private static final int CELL_LENGTH = 16;

    /**
     * What is to be tagged.
     *
     * @param located false if all of it is padding
     * @param inputs always as many as an update has tags
     */
    record PaddedCells(boolean located, List<Bytes> inputs) {
        static PaddedCells none(Reach reach) {
            return new PaddedCells(
                    false,
                    Stream.generate(() -> randomInput(reach)).limit(Wire.TAGS).toList());
        }
    }

    /** The user's probe cell, or why a random input stands in for it. */
    record OwnCell(Outcome<GranuleIndex> cell, Bytes input) {}

    /**
     * A blinded cell, with what it takes to read the reply.
     *
     * @param keys of the generation whose probe grid it is on
     */
    record Probe(HeldKeys keys, Outcome<GranuleIndex> cell, ObliviousFunction.Blinded blinded, Request.Probe request)
            implements Enquiry {
        @Override
        public Mode mode() {
            return Mode.REACH;
        }

        @Override
        public Optional<Request.Probe> probe() {
            return Optional.of(request);
        }
    }

    /** Works out the probe grid, unless a present share has it already. */
    @Override
    public Terms checked(
            Terms terms, Granularity granularity, Providers providers, Limits limits, List<Share> present) {
        providers.function(terms);
        Reach wanted = reach(terms);
        return terms.withMaxSet(Terms.SERVER_LIMIT)
                .withReach(present.stream()
                        .filter(share -> share.terms().granularity().equals(terms.granularity()))
                        .flatMap(share -> share.terms().reach().stream())
                        .filter(known -> known.metres() == wanted.metres())
                        .findAny()
                        .map(known -> wanted.withProbeCell(known.probeCell()))
                        .orElseGet(() -> NearCells.withProbeGrid(
                                wanted, granularity, spec -> providers.granularity(spec, Bytes.EMPTY))));
    }

    @Override
    public Optional<Requirement> requirement(Terms terms) {
        String function = reach(terms).function();
        return Optional.of(new Requirement(
                Wire.OBLIVIOUS_FEATURE + function,
                "The server does not support Reach mode: its Vicino is too old, or lacks the oblivious function '"
                        + function + "'. Ask its operator for that, or choose Hash mode."));
    }

    @Override
    public List<String> gridsToUpdate(Terms terms) {
        return List.of(reach(terms).probeGrid());
    }

    @Override
    public Duration timeToUpdate() {
        return Workers.LONGER;
    }

    /** Tagging takes longer than a window's last moments, and as long wherever the user is, so it comes afterwards. */
    @Override
    public Supplier<Update> update(Updating updating) {
        PaddedCells padding = PaddedCells.none(reach(updating.claim().keys().terms()));
        CompletableFuture<Outcome<PaddedCells>> near = updating.window()
                .add(
                        updating.lane(),
                        () -> updating.granule()
                                .join()
                                .then(granule -> granule.map(known -> nearCells(updating, known))
                                        .orElseGet(() -> Outcome.of(padding))));
        return () -> {
            PaddedCells cells = near.join().value().orElse(padding);
            return new Update(
                    near.join().map(PaddedCells::located),
                    () -> Outcome.attempt(() -> Outcome.of(Providers.despiteUnloading(() -> tagged(
                            updating.providers(), updating.claim(), updating.interval(), cells, updating.now())))));
        };
    }

    private static Outcome<PaddedCells> nearCells(Updating updating, GranuleIndex granule) {
        Terms terms = updating.claim().keys().terms();
        Reach reach = reach(terms);
        return requireNonNull(updating.loaded().get(terms.granularity()))
                .then(own -> requireNonNull(updating.loaded().get(reach.probeGrid()))
                        .then(probe -> own.use(
                                granularity -> probe.use(grid -> nearCells(reach, granularity, granule, grid)))));
    }

    /** In a window: finds the near cells of the granule, and pads them. */
    static Outcome<PaddedCells> nearCells(
            Reach reach, Granularity granularity, GranuleIndex granule, Granularity probeGrid) {
        return NearCells.of(granularity, granule, probeGrid, reach)
                .map(near -> {
                    List<Bytes> inputs = Stream.concat(
                                    near.stream().map(cell -> input(reach, cell)),
                                    Stream.generate(() -> randomInput(reach)))
                            .limit(Wire.TAGS)
                            .toList();
                    return Outcome.of(new PaddedCells(!near.isEmpty(), inputs));
                })
                .orElseGet(() -> Outcome.unknown(
                        Doubt.Reason.LIMIT,
                        "Your region has more than " + Wire.TAGS + " cells within reach. Choose another reach."));
    }

    /** Takes the same time for padding as for cells. */
    static Request.ReachUpdate tagged(
            Providers providers, Claim claim, Instant interval, PaddedCells cells, Instant now) {
        IntervalKeys keys = claim.keys();
        ObliviousFunction function = providers.function(keys.terms());
        KeyedHash hash = providers.hash(keys.terms().hash());
        // Never from the group key: buddies know that, and could then test every cell by themselves.
        Secret key = function.newKey();
        Bytes tags = Bytes.join(cells.inputs().stream()
                .map(input -> tag(hash, keys, function.output(key, input)))
                .sorted()
                .toList());
        Bytes sealed = Report.withoutGranule(cells.located() ? Report.Kind.TAGGED : Report.Kind.ABSENT, now)
                .seal(providers.cipher(keys.terms().cipher()), covering(tags, keys));
        return new Request.ReachUpdate(
                claim.group(),
                claim.generation(),
                interval,
                reach(keys.terms()).tests(),
                function.name(),
                key,
                sealed,
                tags);
    }

    /** The keys under which a report authenticates these tags too. */
    static IntervalKeys covering(Bytes tags, IntervalKeys keys) {
        return new IntervalKeys(keys.terms(), keys.sealKey(), keys.hashKey(), Bytes.join(keys.context(), tags));
    }

    /** Tagging fails only for want of a bundle, and then nothing can be made that the server would take. */
    @Override
    public Optional<Request<Reply.Stored>> filler(Updating updating) {
        return Optional.empty();
    }

    @Override
    public boolean locates(Granularity granularity, GranuleIndex granule) {
        return !granularity.isElsewhere(granule);
    }

    /** A probe is for the generation that covers the current interval. */
    @Override
    public boolean usesOlder(Terms older, Terms newer, boolean olderIsCurrent) {
        return olderIsCurrent;
    }

    @Override
    public Optional<Instant> intervalToPrepare(Interval current) {
        return Optional.of(current.start());
    }

    /** The granularity stays with the sharer. A probe grid is made only for those who are then probed. */
    @Override
    public Optional<Need> need(Question question, Sharer sharer) {
        return Optional.empty();
    }

    /** Finds the user's probe cells in a window, and blinds them. */
    @Override
    public Prepared prepare(Round round, List<Sharer> sharers, Map<Need, Outcome<Loaded>> loaded) {
        Map<Address, Outcome<Enquiry>> probes = new TreeMap<>();
        Map<Address, HeldKeys> unprobed = new TreeMap<>();
        for (Sharer sharer : sharers) {
            probes.put(sharer.address(), sharer.keys().then(keys -> {
                Optional<Probe> sent =
                        sharer.sent(Probe.class).filter(probe -> probe.keys().generation() == keys.generation());
                if (sent.isEmpty()
                        && unprobed.size() < round.resources().budget().probes()) {
                    unprobed.put(sharer.address(), keys);
                }
                return sent.map(Outcome::<Enquiry>of).orElseGet(Budget::usedUp);
            }));
        }
        Map<Address, OwnCell> cells = unprobed.isEmpty() ? Map.of() : ownCells(round, unprobed);
        unprobed.forEach((buddy, keys) -> probes.put(
                buddy,
                Outcome.attempt(() -> Outcome.of(Providers.despiteUnloading(() -> blind(
                        buddy,
                        keys,
                        requireNonNull(cells.get(buddy)),
                        round.providers().function(keys.terms())))))));
        return Prepared.of(probes);
    }

    /** Buddies with one probe grid have the same cell, which is found once. */
    private static Map<Address, OwnCell> ownCells(Round round, Map<Address, HeldKeys> buddies) {
        Map<Address, Need> needs = new HashMap<>();
        buddies.forEach((buddy, keys) -> needs.put(
                buddy, new Need(buddy.text(), Terms.seek(reach(keys.terms()).probeGrid()), 0)));
        Map<Need, Outcome<Loaded>> grids = round.load(needs.values(), true);
        Workers.Window window = round.resources().workers().open(Workers.USUAL);
        Map<String, CompletableFuture<Outcome<OwnCell>>> found = new HashMap<>();
        Map<Address, Supplier<OwnCell>> results = new HashMap<>();
        buddies.forEach((buddy, keys) -> {
            Reach reach = reach(keys.terms());
            Outcome<Loaded> grid = requireNonNull(grids.get(needs.get(buddy)));
            CompletableFuture<Outcome<OwnCell>> cell = found.computeIfAbsent(
                    reach.probeGrid(),
                    spec -> window.add(
                            round.resources().budget().lane("probe cell", spec),
                            () -> grid.then(ready -> ownCell(round.question(), reach, ready))));
            Bytes random = randomInput(reach);
            results.put(buddy, () -> orRandom(cell.join(), random));
        });
        return window.close(() -> Workers.pickUp(results));
    }

    private static Outcome<OwnCell> ownCell(Question question, Reach reach, Loaded probeGrid) {
        return question.place()
                .map(position -> probeGrid.use(grid -> grid.granuleOf(position)))
                .map(cell -> new OwnCell(Outcome.of(cell), input(reach, cell)));
    }

    /** Having no cell may depend on the place, so a probe still goes out. */
    static OwnCell orRandom(Outcome<OwnCell> found, Bytes random) {
        return found.value().orElseGet(() -> new OwnCell(found.then(OwnCell::cell), random));
    }

    /** With a fresh blind, or the server would see who has one probe grid, and when the user has moved. */
    static Probe blind(Address buddy, HeldKeys keys, OwnCell own, ObliviousFunction function) {
        ObliviousFunction.Blinded blinded = function.blind(own.input());
        return new Probe(keys, own.cell(), blinded, new Request.Probe(buddy, blinded.element()));
    }

    @Override
    public Map<Address, Outcome<Evidence>> read(Round round, List<Heard> replies) {
        return replies.stream().collect(Collectors.toMap(Heard::sharer, heard -> evidence(round, heard)));
    }

    /** Finishing the function takes the same time for any input, and so needs no window. */
    private static Outcome<Evidence> evidence(Round round, Heard heard) {
        Probe probe = (Probe) heard.enquiry();
        if (heard.reply() instanceof Reply.Refused refused) {
            return refused.limit().equals(Reply.Refused.PROBES)
                    ? lastEvidence(round, probe)
                    : Outcome.unknown(Doubt.Reason.UNSUPPORTED, "The server cannot compute their oblivious function.");
        }
        if (!(heard.reply() instanceof Reply.Probed reply)) {
            return Outcome.noUpdate();
        }
        return heard.keys().then(keys -> {
            if (keys.generation() != probe.keys().generation()) {
                return Outcome.unknown(
                        Doubt.Reason.NO_UPDATE, "They have a new key, and have sent no update under it yet.");
            }
            Optional<Bytes> output = Outcome.attempt(
                            () -> Outcome.of(probe.blinded().finish(reply.evaluated())))
                    .value();
            if (output.isEmpty()) {
                return Outcome.malformedReply();
            }
            Probed evidence = new Probed(round.providers(), keys, reply, output.get(), probe.cell(), probe.cell());
            round.resources().lastProbed.put(heard.sharer(), evidence);
            return Outcome.of(evidence);
        });
    }

    private static Outcome<Evidence> lastEvidence(Round round, Probe probe) {
        Instant oldest = round.question().interval().previous().start();
        return Optional.ofNullable(
                        round.resources().lastProbed.get(probe.request().buddy()))
                .filter(last -> last.keys().generation() == probe.keys().generation()
                        && !last.keys().interval().isBefore(oldest))
                .map(last -> Outcome.<Evidence>of(last.seenFrom(probe.cell())))
                .orElseGet(() -> usedUp(reach(probe.keys().terms())));
    }

    /**
     * A buddy's latest update, and the function's output for a cell.
     *
     * @param probed that cell
     * @param present the cell that the user is in. It can be another if the output is from an earlier request.
     */
    record Probed(
            Providers providers,
            HeldKeys keys,
            Reply.Probed reply,
            Bytes output,
            Outcome<GranuleIndex> probed,
            Outcome<GranuleIndex> present)
            implements Evidence {
        Probed seenFrom(Outcome<GranuleIndex> cell) {
            return new Probed(providers, keys, reply, output, probed, cell);
        }

        @Override
        public Outcome<Report> open(UpdateCipher cipher) {
            return Report.open(cipher, covering(reply.tags(), keys.intervalKeys()), reply.sealed(), Report.Kind.TAGGED);
        }

        @Override
        public <T> Outcome<T> answer(Question question, Address buddy, Report report, Function<Answer, T> then) {
            return Providers.despiteUnloading(() -> compare(
                            question, buddy, report, providers.hash(keys.terms().hash())))
                    .map(then);
        }

        private Outcome<Answer> compare(Question question, Address buddy, Report report, KeyedHash hash) {
            Reach reach = reach(keys.terms());
            return present.then(cell -> {
                if (!probed.equals(present)) {
                    return usedUp(reach);
                }
                Bytes own = tag(hash, keys.intervalKeys(), output);
                boolean near = false;
                for (Bytes tag : reply.tags().split(Wire.TAG_LENGTH)) {
                    near |= tag.equals(own);
                }
                return Outcome.of(question.answer(buddy, near, report, Optional.empty(), Optional.of(reach)));
            });
        }
    }

    static <T> Outcome<T> usedUp(Reach reach) {
        return Outcome.unknown(
                Doubt.Reason.LIMIT,
                "They allow " + reach.tests() + (reach.tests() == 1 ? " test" : " tests")
                        + " of each update. Wait for their next one.");
    }

    private static Reach reach(Terms terms) {
        return terms.reach().orElseThrow();
    }

    private static Bytes randomInput(Reach reach) {
        return input(reach, Secret.random(CELL_LENGTH).reveal());
    }

    private static Bytes input(Reach reach, GranuleIndex cell) {
        return input(
                reach,
                ByteBuffer.allocate(CELL_LENGTH)
                        .putLong(0)
                        .putLong(cell.value())
                        .array());
    }

    private static Bytes input(Reach reach, byte[] cell) {
        return Bytes.join(Bytes.utf8(reach.probeGrid()), Bytes.of(cell));
    }

    private static Bytes tag(KeyedHash hash, IntervalKeys keys, Bytes output) {
        return hash.hash(keys.hashKey(), output).slice(0, Wire.TAG_LENGTH);
    }
}
