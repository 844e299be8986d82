package org.vicino.client.core.modes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Query;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.client.core.limits.Batches;
import org.vicino.client.core.wall.Granularities;
import org.vicino.client.core.wall.Outcome;
import org.vicino.contract.GranularityContract;
import org.vicino.wire.Limits;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

class HideAndHashTest {
    private static final Address BOB = Address.of("bob@example.org");
    private static final Limits LIMITS = new Limits(128 << 10, 2000, 1024, 8);
    private static final Interval INTERVAL =
            Interval.containing(Instant.parse("2026-05-02T18:00:00Z"), Duration.ofMinutes(4));

    private final List<Bytes> blindedValues = new ArrayList<>();

    @ParameterizedTest
    @EnumSource(Semantics.class)
    void everySetHasOneSizeOneCostAndNoOrderWhereverTheAskerIs(Semantics semantics) {
        Random random = new Random(2026);
        List<Optional<Position>> places = new ArrayList<>(
                List.of(Optional.empty(), Optional.of(new Position(90, 0)), Optional.of(new Position(0, 180))));
        IntStream.range(0, 20)
                .forEach(i -> places.add(
                        Optional.of(new Position(random.nextDouble(-90, 90), random.nextDouble(-180, 180)))));

        for (Optional<Position> place : places) {
            blindedValues.clear();
            List<Bytes> elements = elements(
                    question(place, Query.DEFAULT.withSemantics(semantics)), BOB, keys(Terms.hash("grid:200")));

            assertThat(elements).hasSize(24).doesNotHaveDuplicates().isSorted();
            assertThat(blindedValues)
                    .as("padding takes the same path as members")
                    .hasSize(24);
        }
    }

    @Test
    void twoBuddiesWithOneGroupKeyGetSetsWithNothingInCommon() {
        Question question = question(Optional.of(new Position(45, 9)), Query.DEFAULT);
        IntervalKeys keys = keys(Terms.hash("grid:200"));

        assertThat(elements(question, BOB, keys))
                .doesNotContainAnyElementsOf(elements(question, Address.of("carol@example.org"), keys));
    }

    @Test
    void aSetAboveTheSharersLimitSaysWhatToChange() {
        assertThat(target(BOB, keys(Terms.hash("grid:200").withMaxSet(16)))
                        .doubt()
                        .orElseThrow()
                        .text())
                .contains("set of 24 granules, and the limit is 16", "Lower your threshold");
        assertThat(target(BOB, keys(Terms.hash("bottom"))).doubt().orElseThrow().text())
                .contains("Seek mode");
    }

    @Test
    void aLargeRequestIsSplitIntoStanzasThatFit() {
        Limits small = new Limits(64 << 10, 2000, 1024, 8);
        Random random = new Random(2026);
        List<Request.SetTest> tests = IntStream.range(0, 300)
                .mapToObj(i -> Address.of("é".repeat(random.nextInt(200)) + i + "@example.org"))
                .map(buddy -> new Request.SetTest(
                        buddy, Bytes.random(random.nextInt(10) == 0 ? Batches.room(buddy, small) : 768, random)))
                .toList();

        List<List<Request.SetTest>> batches = Batches.ofBytes(
                tests, test -> Batches.size(test.buddy(), test.elements().length()), small);

        assertThat(batches.stream().flatMap(List::stream)).isEqualTo(tests);
        assertThat(batches)
                .allSatisfy(batch -> assertThat(Wire.write(new Request.Ask(
                                        Optional.of(new Request.Seek(Optional.of(Address.of("語".repeat(250) + "@a")))),
                                        Optional.of(new Request.Hash(INTERVAL.start(), "x25519", batch))))
                                .getBytes(UTF_8)
                                .length)
                        .isLessThanOrEqualTo(small.maxBytes()));
    }

    private List<Bytes> elements(Question question, Address buddy, IntervalKeys keys) {
        HideAndHash.Target target = target(buddy, keys).value().orElseThrow();
        HideAndHash.PaddedSet set = HideAndHash.orPadding(
                HideAndHash.candidates(question, target), HideAndHash.messages(Set.of(), target.size()));
        return HideAndHash.blind(
                        target,
                        set,
                        ServiceLoader.load(KeyedHash.class).findFirst().orElseThrow(),
                        new Recording())
                .request()
                .elements()
                .split(32);
    }

    private static Outcome<HideAndHash.Target> target(Address buddy, IntervalKeys keys) {
        Granularity grid =
                GranularityContract.installed("grid").parse(keys.terms().granularity());
        return HideAndHash.target(
                buddy,
                new HeldKeys(keys, 1, INTERVAL.start(), INTERVAL.length()),
                new Granularities.Loaded(grid, grid.sMax(400), () -> grid),
                LIMITS,
                32);
    }

    private static Question question(Optional<Position> place, Query query) {
        return new Question(INTERVAL.start(), INTERVAL, place, query);
    }

    private static IntervalKeys keys(Terms terms) {
        return new IntervalKeys(terms, Secret.random(32), Secret.random(32), Bytes.EMPTY);
    }

    /** The real cipher, noting each value that it maps and blinds. */
    private final class Recording implements CommutativeCipher {
        private final CommutativeCipher real =
                ServiceLoader.load(CommutativeCipher.class).findFirst().orElseThrow();

        @Override
        public String name() {
            return real.name();
        }

        @Override
        public int elementLength() {
            return real.elementLength();
        }

        @Override
        public Key newKey() {
            Key key = real.newKey();
            return new Key() {
                @Override
                public Bytes mapAndBlind(Bytes value) {
                    blindedValues.add(value);
                    return key.mapAndBlind(value);
                }

                @Override
                public Bytes blind(Bytes element) {
                    return key.blind(element);
                }
            };
        }
    }
}
