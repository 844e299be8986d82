package org.vicino.evaluation.baseline;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A list of users in a message. */
final class Users {
    private Users() {}

    static byte[] write(List<Integer> users) {
        ByteBuffer bytes = ByteBuffer.allocate(users.size() * Integer.BYTES);
        users.forEach(bytes::putInt);
        return bytes.array();
    }

    static Set<Integer> read(byte[] message) {
        Set<Integer> users = new TreeSet<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(message); bytes.hasRemaining(); ) {
            users.add(bytes.getInt());
        }
        return users;
    }
}
