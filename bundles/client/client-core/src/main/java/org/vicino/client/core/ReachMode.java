package org.vicino.client.core;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Reach;
import org.vicino.api.Secret;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** The client's side of Reach mode: the sharer publishes tags of the near cells, and a buddy tests the cell that she is in. */
final class ReachMode {
    /** A cell's index is padded to this length, which no buddy can search. */
    private static final int CELL_LENGTH = 16;

    private ReachMode() {}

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
    record Probe(HeldKeys keys, Outcome<GranuleIndex> cell, ObliviousFunction.Blinded blinded, Request.Probe request) {}

    /** Behind the wall: finds the near cells of the granule, and pads them. */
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
    static Request.ReachUpdate update(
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
                keys.terms().reach().orElseThrow().tests(),
                function.name(),
                key,
                sealed,
                tags);
    }

    /** The keys under which a report authenticates these tags too. */
    static IntervalKeys covering(Bytes tags, IntervalKeys keys) {
        return new IntervalKeys(keys.terms(), keys.sealKey(), keys.hashKey(), Bytes.join(keys.context(), tags));
    }

    /** Behind the wall. */
    static Outcome<OwnCell> ownCell(Question question, Reach reach, Granularities.Loaded probeGrid) {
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

    /** Behind the wall. */
    static Outcome<Answer> read(
            Question question, Address buddy, Evidence.Probed evidence, Report report, KeyedHash hash) {
        Reach reach = evidence.keys().keys().terms().reach().orElseThrow();
        return evidence.present().then(cell -> {
            if (!evidence.probed().equals(evidence.present())) {
                return usedUp(reach);
            }
            Bytes own = tag(hash, evidence.keys().keys(), evidence.output());
            boolean near = false;
            for (Bytes tag : evidence.tags().split(Wire.TAG_LENGTH)) {
                near |= tag.equals(own);
            }
            return Outcome.of(question.answer(buddy, near, report, Optional.empty(), Optional.of(reach)));
        });
    }

    static <T> Outcome<T> usedUp(Reach reach) {
        return Outcome.unknown(
                Doubt.Reason.LIMIT,
                "They allow " + reach.tests() + (reach.tests() == 1 ? " test" : " tests")
                        + " of each update. Wait for their next one.");
    }

    static Bytes randomInput(Reach reach) {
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
