package org.vicino.evaluation.baseline;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.vicino.evaluation.movement.Point;

/** The protocol of section 3.1, with no privacy: the SP holds exact positions, and tells the asker who is near. */
final class Naive implements Baseline {
    private final Network network;
    private final Server server;
    private final Map<Integer, Point> fixes = new HashMap<>();

    Naive(Network network, double threshold) {
        this.network = network;
        this.server = new Server(threshold);
    }

    @Override
    public void move(int user, Point place) {
        fixes.put(user, place);
    }

    @Override
    public void update(int user) {
        server.store(user, network.send(user, Network.SERVER, position(user)));
        network.send(Network.SERVER, user, new byte[0]);
    }

    @Override
    public Set<Integer> ask() {
        byte[] request =
                network.send(Network.ASKER, Network.SERVER, network.work(Network.ASKER, () -> position(Network.ASKER)));
        byte[] reply =
                network.send(Network.SERVER, Network.ASKER, network.work(Network.SERVER, () -> server.near(request)));
        return network.work(Network.ASKER, () -> Users.read(reply));
    }

    private byte[] position(int user) {
        Point place = Objects.requireNonNull(fixes.get(user));
        return ByteBuffer.allocate(2 * Double.BYTES)
                .putDouble(place.east())
                .putDouble(place.north())
                .array();
    }

    private static final class Server {
        private final double threshold;
        private final Map<Integer, Point> positions = new HashMap<>();

        Server(double threshold) {
            this.threshold = threshold;
        }

        void store(int user, byte[] update) {
            positions.put(user, read(update));
        }

        byte[] near(byte[] request) {
            Point asker = read(request);
            return Users.write(positions.entrySet().stream()
                    .filter(user ->
                            user.getKey() != Network.ASKER && user.getValue().distanceTo(asker) <= threshold)
                    .map(Map.Entry::getKey)
                    .toList());
        }

        private static Point read(byte[] message) {
            ByteBuffer bytes = ByteBuffer.wrap(message);
            return new Point(bytes.getDouble(), bytes.getDouble());
        }
    }
}
