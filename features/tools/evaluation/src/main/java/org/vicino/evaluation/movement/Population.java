package org.vicino.evaluation.movement;

import java.util.List;

/** The movers of an evaluation. Equal calls give equal results, on any thread. */
public interface Population {
    String title();

    /** What a reader must know about the data, a sentence or two each. */
    List<String> assumptions();

    /** How many users are measured. */
    int users();

    /** How many other movers there are for each user. */
    int others();

    /** Whether the data say who is whose buddy. If not, buddies are drawn at random, and any number of them can be. */
    boolean listsBuddies();

    Star star(int user);

    /** The user with buddies drawn at random, even if the data list others. */
    Star randomStar(int user);
}
