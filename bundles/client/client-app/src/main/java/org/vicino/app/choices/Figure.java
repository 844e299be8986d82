package org.vicino.app.choices;

import java.util.List;
import org.vicino.app.files.Checked;

/** A {@link Zone} as it is drawn, before it has a name. */
public record Figure(List<List<Double>> points, double radius) implements Checked {
    public Zone named(String name) {
        return new Zone(name, points, radius);
    }

    @Override
    public Figure checked() {
        return new Figure(named("any").points(), radius);
    }
}
