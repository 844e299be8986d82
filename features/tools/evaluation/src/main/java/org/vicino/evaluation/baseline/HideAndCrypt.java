package org.vicino.evaluation.baseline;

import java.util.ArrayList;
import java.util.List;
import org.vicino.api.Bytes;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.evaluation.movement.Point;
import org.vicino.evaluation.result.Setting;

/**
 * A private test of whether the buddy's cell is among those near the asker. It is that of C-Hide&amp;Hash, with the buddy
 * in the place of the SP and no keyed hash, and it has the same cipher, padding and short digests.
 */
final class HideAndCrypt implements Hybrid.PairTest {
    private static final int DIGEST_BYTES = 8;

    private final Setting setting;
    private final CommutativeCipher cipher;
    private final long setSize;

    HideAndCrypt(Setting setting, CommutativeCipher cipher, long sMax) {
        this.setting = setting;
        this.cipher = cipher;
        this.setSize = (sMax + 7) / 8 * 8;
    }

    @Override
    public Hybrid.Question ask(Point asker) {
        List<Bytes> set = candidates(asker);
        while (set.size() < setSize) {
            set.add(Bytes.utf8("padding " + set.size()));
        }
        CommutativeCipher.Key key = cipher.newKey();
        Bytes message = Bytes.join(set.stream().map(key::mapAndBlind).sorted().toList());
        return new Hybrid.Question() {
            @Override
            public byte[] message() {
                return message.toArray();
            }

            @Override
            public boolean isNear(byte[] reply) {
                Bytes bytes = Bytes.of(reply);
                return bytes.slice(cipher.elementLength(), bytes.length())
                        .split(DIGEST_BYTES)
                        .contains(digest(key.blind(bytes.slice(0, cipher.elementLength()))));
            }
        };
    }

    @Override
    public byte[] reply(Point buddy, byte[] question) {
        CommutativeCipher.Key key = cipher.newKey();
        List<Bytes> digests = Bytes.of(question).split(cipher.elementLength()).stream()
                .map(element -> digest(key.blind(element)))
                .sorted()
                .toList();
        Bytes own = key.mapAndBlind(Bytes.of(Cell.of(buddy, setting.cell()).toBytes()));
        return Bytes.join(own, Bytes.join(digests)).toArray();
    }

    private List<Bytes> candidates(Point asker) {
        Cell home = Cell.of(asker, setting.cell());
        int reach = (int) (setting.threshold() / setting.cell()) + 1;
        List<Bytes> near = new ArrayList<>();
        for (int east = -reach; east <= reach; east++) {
            for (int north = -reach; north <= reach; north++) {
                Cell cell = new Cell(home.column() + east, home.row() + north, setting.cell());
                if (cell.leastDistanceTo(asker) <= setting.threshold()) {
                    near.add(Bytes.of(cell.toBytes()));
                }
            }
        }
        return near;
    }

    private static Bytes digest(Bytes element) {
        return element.sha256().slice(0, DIGEST_BYTES);
    }
}
