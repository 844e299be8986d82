package org.vicino.evaluation.baseline;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vicino.evaluation.movement.Point;

/**
 * The frame of Hide&amp;Seek and Hide&amp;Crypt. Users may tell the SP a coarse cell, with which it rules out buddies
 * who must be far. The asker tests each of the others, buddy to buddy.
 */
final class Hybrid implements Baseline {
    /** A test between two users. Each method is one party's step, and sees that party's place alone. */
    interface PairTest {
        Question ask(Point asker);

        byte[] reply(Point buddy, byte[] question);
    }

    /** The asker's side of one test. */
    interface Question {
        byte[] message();

        boolean isNear(byte[] reply);
    }

    private final Network network;
    private final double threshold;
    private final OptionalDouble serverCell;
    private final PairTest test;
    private final Map<Integer, Point> fixes = new TreeMap<>();
    private final Map<Integer, Cell> knownToServer = new TreeMap<>();

    /**
     * Sets the parties up.
     *
     * @param serverCell the edge of the cells that the SP may learn, a multiple of the buddies'; none hides all from it
     */
    Hybrid(Network network, double threshold, OptionalDouble serverCell, PairTest test) {
        this.network = network;
        this.threshold = threshold;
        this.serverCell = serverCell;
        this.test = test;
    }

    @Override
    public void move(int user, Point place) {
        Point before = fixes.put(user, place);
        serverCell.ifPresent(edge -> {
            Cell cell = Cell.of(place, edge);
            if (before == null || !cell.equals(Cell.of(before, edge))) {
                byte[] update = network.send(user, Network.SERVER, cell.toBytes());
                knownToServer.put(user, Cell.read(ByteBuffer.wrap(update), edge));
                network.send(Network.SERVER, user, new byte[0]);
            }
        });
    }

    @Override
    public Set<Integer> ask() {
        Set<Integer> near = new TreeSet<>();
        for (int buddy : serverCell.isPresent() ? possiblyNear() : fixes.keySet()) {
            if (buddy != Network.ASKER && isNear(buddy)) {
                near.add(buddy);
            }
        }
        return near;
    }

    private Set<Integer> possiblyNear() {
        network.send(Network.ASKER, Network.SERVER, new byte[0]);
        return Users.read(network.send(Network.SERVER, Network.ASKER, network.work(Network.SERVER, this::filter)));
    }

    private byte[] filter() {
        Cell asker = Objects.requireNonNull(knownToServer.get(Network.ASKER));
        return Users.write(knownToServer.entrySet().stream()
                .filter(user ->
                        user.getKey() != Network.ASKER && user.getValue().leastDistanceTo(asker) <= threshold)
                .map(Map.Entry::getKey)
                .toList());
    }

    private boolean isNear(int buddy) {
        Question question = network.work(Network.ASKER, () -> test.ask(fix(Network.ASKER)));
        byte[] asked = network.relay(Network.ASKER, buddy, question.message());
        byte[] reply = network.relay(buddy, Network.ASKER, network.work(buddy, () -> test.reply(fix(buddy), asked)));
        return network.work(Network.ASKER, () -> question.isNear(reply));
    }

    private Point fix(int user) {
        return Objects.requireNonNull(fixes.get(user));
    }
}
