package org.vicino.evaluation.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.evaluation.movement.Point;
import org.vicino.evaluation.result.Cost;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Setting;

class BaselinesTest {
    private static final int BUDDIES = 12;
    private static final Setting SETTING = Setting.DEFAULT.withBuddies(BUDDIES);

    private final BaselineCosts baselines = new BaselineCosts(new PlainX25519(), setting -> 24);
    private final Network network = new Network();

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"SEEK", "HASH", "REACH", "BOTH"})
    void theExchangeGivesThePlainRuleAsUsersMove(Protocol protocol) {
        Baseline baseline = baselines.create(protocol, SETTING, network);
        SplittableRandom random = new SplittableRandom(7);
        boolean slow = protocol == Protocol.PIERRE || protocol.label().startsWith("Hide&Crypt");
        int near = 0;
        int asked = 0;
        for (int round = 0; round < (slow ? 5 : 200); round++) {
            // Around the origin, where cells of every level meet and indexes change sign.
            List<Point> places = Stream.generate(
                            () -> new Point(random.nextGaussian(0, 450), random.nextGaussian(0, 450)))
                    .limit(BUDDIES + 1)
                    .toList();
            for (int user = 0; user <= BUDDIES; user++) {
                baseline.move(user, places.get(user));
                baseline.update(user);
            }
            List<Integer> expected = IntStream.rangeClosed(1, BUDDIES)
                    .filter(buddy -> isNear(protocol, places.get(0), places.get(buddy)))
                    .boxed()
                    .toList();
            assertThat(baseline.ask()).containsExactlyInAnyOrderElementsOf(expected);
            near += expected.size();
            asked += BUDDIES;
        }
        assertThat(near).as("both answers occur").isStrictlyBetween(asked / 10, asked * 9 / 10);
    }

    @ParameterizedTest
    @CsvSource({
        "NAIVE, 2",
        "FRIEND_LOCATOR, 0",
        "PIERRE, 12",
        "HIDE_AND_SEEK, 12",
        "HIDE_AND_CRYPT, 12",
        "HIDE_AND_SEEK_FILTERED, 6",
        "HIDE_AND_CRYPT_FILTERED, 6"
    })
    void aRequestAboutOneNearAndTwoDistantBuddiesTakesThisManyMessages(Protocol protocol, long messages) {
        Baseline baseline = baselines.create(protocol, SETTING, network);
        List<Point> places = List.of(new Point(10, 10), new Point(50, 50), new Point(9000, 0), new Point(0, -9000));
        for (int user = 0; user < places.size(); user++) {
            baseline.move(user, places.get(user));
            baseline.update(user);
        }
        network.takeCost();
        assertThat(baseline.ask()).containsExactly(1);
        assertThat(network.takeCost().messages()).isEqualTo(messages);
    }

    @Test
    void friendLocatorIsSilentWhileBuddiesAreFarApartAndNoticesWhenTheyMeet() {
        Baseline baseline = baselines.create(Protocol.FRIEND_LOCATOR, SETTING, network);
        baseline.move(0, new Point(100, 100));
        baseline.move(1, new Point(60_000, 100));
        network.takeCost();
        baseline.move(0, new Point(3000, 3000));
        assertThat(network.takeCost().messages()).isZero();
        baseline.move(1, new Point(3100, 3100));
        assertThat(baseline.ask()).containsExactly(1);
    }

    @Test
    void naiveAnswersFromTheLastUpdateAndNotFromWhereTheBuddyIs() {
        Baseline baseline = baselines.create(Protocol.NAIVE, SETTING, network);
        baseline.move(0, new Point(0, 0));
        baseline.move(1, new Point(100, 0));
        baseline.update(1);
        baseline.move(1, new Point(5000, 0));
        assertThat(baseline.ask()).containsExactly(1);
    }

    @Test
    void bytesFollowThePayloadInBase64AndARelayCountsBothHops() {
        network.relay(0, 1, new byte[0]);
        Cost empty = network.takeCost();
        network.relay(0, 1, new byte[300]);
        assertThat(empty.messages()).isEqualTo(2);
        assertThat(network.takeCost().bytes() - empty.bytes()).isEqualTo(2 * 400);
    }

    /** The rules as the paper words them, for cells of 200 m and a threshold of 400 m. */
    private static boolean isNear(Protocol protocol, Point asker, Point buddy) {
        return switch (protocol) {
            case NAIVE -> Math.hypot(asker.east() - buddy.east(), asker.north() - buddy.north()) <= 400;
            case PIERRE, FRIEND_LOCATOR ->
                Math.abs(Math.floor(asker.east() / 400) - Math.floor(buddy.east() / 400)) <= 1
                        && Math.abs(Math.floor(asker.north() / 400) - Math.floor(buddy.north() / 400)) <= 1;
            case HIDE_AND_SEEK, HIDE_AND_SEEK_FILTERED ->
                Math.hypot(gapOfCells(asker.east(), buddy.east()), gapOfCells(asker.north(), buddy.north())) <= 400;
            default ->
                Math.hypot(gapToCell(asker.east(), buddy.east()), gapToCell(asker.north(), buddy.north())) <= 400;
        };
    }

    private static double gapToCell(double point, double inCell) {
        double low = Math.floor(inCell / 200) * 200;
        return Math.max(0, Math.max(low - point, point - (low + 200)));
    }

    private static double gapOfCells(double one, double other) {
        double low = Math.floor(one / 200) * 200;
        return Math.min(gapToCell(low, other), gapToCell(low + 200, other));
    }

    /** Commutes as the product's cipher does, and needs no Felix. */
    private static final class PlainX25519 implements CommutativeCipher {
        @Override
        public String name() {
            return "plain";
        }

        @Override
        public int elementLength() {
            return X25519.POINT_SIZE;
        }

        @Override
        public Key newKey() {
            byte[] scalar = Secret.random(X25519.SCALAR_SIZE).reveal();
            return new Key() {
                @Override
                public Bytes mapAndBlind(Bytes value) {
                    return blind(value.sha256());
                }

                @Override
                public Bytes blind(Bytes element) {
                    byte[] product = new byte[X25519.POINT_SIZE];
                    X25519.scalarMult(scalar, 0, element.toArray(), 0, product, 0);
                    return Bytes.of(product);
                }
            };
        }
    }
}
