package org.vicino.evaluation.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.vicino.api.Secret;
import org.vicino.evaluation.movement.Point;

/**
 * Users share a key and a hierarchy of grids, of which the finest has cells as wide as the threshold. The SP sees keyed
 * tags of cells, from which it can tell only whether two adjoin. It calls for finer levels while they do, and tells both
 * users when their proximity changes. A user sends nothing until she leaves a cell that she has reported.
 */
final class FriendLocator implements Baseline {
    static final int LEVELS = 6;

    private static final int TAGS = 4;

    private final Network network;
    private final double threshold;
    private final Secret groupKey = Secret.random(32);
    private final Map<Integer, User> users = new HashMap<>();
    private final Server server = new Server();

    FriendLocator(Network network, double threshold) {
        this.network = network;
        this.threshold = threshold;
    }

    @Override
    public void move(int user, Point place) {
        users.computeIfAbsent(user, unused -> new User(threshold, groupKey))
                .moveTo(place)
                .ifPresent(report -> server.receive(user, network.send(user, Network.SERVER, report)));
    }

    /** Sends nothing: the SP has already told the asker. */
    @Override
    public Set<Integer> ask() {
        return Set.copyOf(user(Network.ASKER).near);
    }

    private User user(int number) {
        return Objects.requireNonNull(users.get(number));
    }

    private byte[] callForNextLevel(int user) {
        network.send(Network.SERVER, user, new byte[0]);
        return network.send(user, Network.SERVER, user(user).reportNextLevel());
    }

    private void tell(int user, int about, boolean near) {
        byte[] news = ByteBuffer.allocate(Integer.BYTES + 1)
                .putInt(about)
                .put((byte) (near ? 1 : 0))
                .array();
        user(user).hear(network.send(Network.SERVER, user, news));
    }

    private static final class User {
        private final double threshold;
        private final Secret key;
        private final List<Cell> reported = new ArrayList<>();
        private final Set<Integer> near = new HashSet<>();
        private Point place = new Point(0, 0);

        User(double threshold, Secret key) {
            this.threshold = threshold;
            this.key = key;
        }

        /** Returns a report for the coarsest level whose cell has changed, if one has. */
        Optional<byte[]> moveTo(Point newPlace) {
            place = newPlace;
            int level = 0;
            while (level < reported.size() && reported.get(level).equals(cell(level))) {
                level++;
            }
            if (level > 0 && level == reported.size()) {
                return Optional.empty();
            }
            reported.subList(level, reported.size()).clear();
            return Optional.of(reportNextLevel());
        }

        /** Two users have a tag of a column in common just if their columns differ by at most one; so for rows. */
        byte[] reportNextLevel() {
            int level = reported.size();
            Cell cell = cell(level);
            reported.add(cell);
            return ByteBuffer.allocate(1 + TAGS * Long.BYTES)
                    .put((byte) level)
                    .putLong(tag(level, "column", cell.column()))
                    .putLong(tag(level, "column", cell.column() + 1))
                    .putLong(tag(level, "row", cell.row()))
                    .putLong(tag(level, "row", cell.row() + 1))
                    .array();
        }

        void hear(byte[] news) {
            ByteBuffer bytes = ByteBuffer.wrap(news);
            int buddy = bytes.getInt();
            if (bytes.get() == 1) {
                near.add(buddy);
            } else {
                near.remove(buddy);
            }
        }

        private Cell cell(int level) {
            return Cell.of(place, Math.scalb(threshold, LEVELS - 1 - level));
        }

        private long tag(int level, String axis, int index) {
            try {
                Mac mac = Mac.getInstance("HmacSHA256");
                mac.init(new SecretKeySpec(key.reveal(), "HmacSHA256"));
                return ByteBuffer.wrap(mac.doFinal((level + axis + index).getBytes(UTF_8)))
                        .getLong();
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("Every Java platform has HMAC-SHA-256", e);
            }
        }
    }

    private record Tags(List<Long> columns, List<Long> rows) {
        boolean adjoin(Tags other) {
            return !Collections.disjoint(columns, other.columns) && !Collections.disjoint(rows, other.rows);
        }
    }

    private final class Server {
        private final Map<Integer, List<Tags>> levels = new TreeMap<>();
        private final Set<Integer> nearAsker = new HashSet<>();

        void receive(int user, byte[] report) {
            store(user, report);
            if (levels.containsKey(Network.ASKER)) {
                (user == Network.ASKER ? List.copyOf(levels.keySet()) : List.of(user))
                        .stream().filter(buddy -> buddy != Network.ASKER).forEach(this::check);
            }
        }

        private void check(int buddy) {
            boolean near = IntStream.range(0, LEVELS)
                    .allMatch(level -> tags(Network.ASKER, level).adjoin(tags(buddy, level)));
            if (near ? nearAsker.add(buddy) : nearAsker.remove(buddy)) {
                tell(Network.ASKER, buddy, near);
                tell(buddy, Network.ASKER, near);
            }
        }

        private Tags tags(int user, int level) {
            List<Tags> known = Objects.requireNonNull(levels.get(user));
            if (level == known.size()) {
                store(user, callForNextLevel(user));
            }
            return known.get(level);
        }

        private void store(int user, byte[] report) {
            ByteBuffer bytes = ByteBuffer.wrap(report);
            List<Tags> known = levels.computeIfAbsent(user, unused -> new ArrayList<>());
            known.subList(bytes.get(), known.size()).clear();
            known.add(new Tags(List.of(bytes.getLong(), bytes.getLong()), List.of(bytes.getLong(), bytes.getLong())));
        }
    }
}
