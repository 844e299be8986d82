package org.vicino.evaluation.baseline;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.bouncycastle.math.ec.ECPoint;
import org.vicino.evaluation.movement.Point;

/**
 * Buddy to buddy, on a grid whose cells are as wide as the threshold. The squared distance D between two cells is 0, 1
 * or 2 just if they adjoin. The buddy computes D under the asker's key, and returns random multiples of D, D - 1 and
 * D - 2, which show only whether one is zero.
 */
final class Pierre implements Baseline {
    private static final int VALUES = 3;

    private final Network network;
    private final double threshold;
    private final Map<Integer, User> users = new TreeMap<>();

    Pierre(Network network, double threshold) {
        this.network = network;
        this.threshold = threshold;
    }

    @Override
    public void move(int user, Point place) {
        users.computeIfAbsent(user, unused -> new User()).cell = Cell.of(place, threshold);
    }

    @Override
    public Set<Integer> ask() {
        User asker = Objects.requireNonNull(users.get(Network.ASKER));
        Set<Integer> near = new TreeSet<>();
        users.forEach((number, buddy) -> {
            if (number != Network.ASKER) {
                byte[] question = network.relay(Network.ASKER, number, network.work(Network.ASKER, asker::question));
                byte[] reply = network.relay(number, Network.ASKER, network.work(number, () -> buddy.reply(question)));
                if (network.work(Network.ASKER, () -> asker.isNear(reply))) {
                    near.add(number);
                }
            }
        });
        return near;
    }

    private static final class User {
        private final BigInteger secret = ElGamal.randomScalar();
        private final ECPoint key = ElGamal.publicKey(secret);
        private Cell cell = new Cell(0, 0, 1);

        byte[] question() {
            ByteBuffer bytes = ByteBuffer.allocate(ElGamal.POINT_BYTES + VALUES * ElGamal.BYTES)
                    .put(key.getEncoded(true));
            LongStream.of(squaredNorm(), cell.column(), cell.row())
                    .forEach(number -> ElGamal.encrypt(key, number).write(bytes));
            return bytes.array();
        }

        byte[] reply(byte[] question) {
            ByteBuffer in = ByteBuffer.wrap(question);
            ECPoint askersKey = ElGamal.readPoint(in);
            ElGamal partial = ElGamal.read(in)
                    .plus(ElGamal.read(in).times(BigInteger.valueOf(-2L * cell.column())))
                    .plus(ElGamal.read(in).times(BigInteger.valueOf(-2L * cell.row())));
            ByteBuffer out = ByteBuffer.allocate(VALUES * ElGamal.BYTES);
            for (int distance = 0; distance < VALUES; distance++) {
                partial.plus(ElGamal.encrypt(askersKey, squaredNorm() - distance))
                        .times(ElGamal.randomScalar())
                        .write(out);
            }
            return out.array();
        }

        boolean isNear(byte[] reply) {
            boolean near = false;
            for (ByteBuffer bytes = ByteBuffer.wrap(reply); bytes.hasRemaining(); ) {
                near |= ElGamal.read(bytes).holdsZero(secret);
            }
            return near;
        }

        private long squaredNorm() {
            return (long) cell.column() * cell.column() + (long) cell.row() * cell.row();
        }
    }
}
