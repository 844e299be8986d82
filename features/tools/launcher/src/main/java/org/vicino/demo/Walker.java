package org.vicino.demo;

import java.util.List;
import org.vicino.api.Terms;
import org.vicino.api.geo.Position;

/**
 * Someone in the demo, who walks from one place in Milan to another and back.
 *
 * @param terms how the walker shares
 */
record Walker(String name, Terms terms, Place from, Place to) {
    private static final Place DUOMO = new Place("the Duomo", new Position(45.4642, 9.1900));
    private static final Place CASTELLO = new Place("the Castello", new Position(45.4705, 9.1793));
    private static final Place BRERA = new Place("Brera", new Position(45.4720, 9.1880));
    private static final Place NAVIGLI = new Place("the Navigli", new Position(45.4520, 9.1770));
    private static final Place CENTRALE = new Place("Centrale", new Position(45.4860, 9.2040));

    static final List<Walker> ALL = List.of(
            new Walker("alice", Terms.reach("grid:200", 400), DUOMO, DUOMO),
            new Walker("bruno", Terms.seek("grid:200"), CASTELLO, DUOMO),
            new Walker("carla", Terms.hash("grid:400"), BRERA, NAVIGLI),
            new Walker("dario", Terms.reach("grid:200", 400), DUOMO, CENTRALE));

    /** A landmark. */
    record Place(String name, Position position) {}

    /** @param progress 0 at the start, 1 at the far end, 2 back at the start, and so on */
    Position at(double progress) {
        double along = 1 - Math.abs(1 - progress % 2);
        Position one = from.position();
        Position other = to.position();
        return new Position(
                one.latitude() + along * (other.latitude() - one.latitude()),
                one.longitude() + along * (other.longitude() - one.longitude()));
    }

    String describe() {
        return name + (from.equals(to) ? " stays at " + from.name() : " walks from " + from.name() + " to " + to.name())
                + ", and shares " + terms.granularity() + " in "
                + switch (terms.mode()) {
                    case SEEK -> "Seek";
                    case HASH -> "Hash";
                    case REACH -> "Reach";
                }
                + " mode.";
    }
}
