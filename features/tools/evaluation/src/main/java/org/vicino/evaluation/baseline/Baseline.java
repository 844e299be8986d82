package org.vicino.evaluation.baseline;

import java.util.Set;
import org.vicino.evaluation.movement.Point;

/** A protocol run among an asker, her buddies and the SP. Each party holds only its own state, and reads messages. */
interface Baseline {
    /** Gives a user a new fix. Every user has one before anything else happens. */
    void move(int user, Point place);

    /** A user's turn in an update interval. */
    default void update(int user) {}

    /** The buddies whom the asker takes to be near. */
    Set<Integer> ask();
}
