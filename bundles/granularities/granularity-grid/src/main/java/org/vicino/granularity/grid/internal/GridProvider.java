package org.vicino.granularity.grid.internal;

import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.geodesy.Refusals;
import org.vicino.grid.Grid;

/** Parses {@code grid:METRES}, {@code top} and {@code bottom}. A grid has no tables to build, so nothing is cached. */
@Component(service = GranularityProvider.class)
public final class GridProvider implements GranularityProvider {
    private static final int LONGEST_SPEC = 40;

    public GridProvider() {}

    @Override
    public Set<String> schemes() {
        return Set.of("grid", "top", "bottom");
    }

    @Override
    public Granularity parse(String spec) {
        if (spec.length() > LONGEST_SPEC) {
            throw Refusals.wrongSpec(
                    spec.substring(0, LONGEST_SPEC) + "...", "it is longer than " + LONGEST_SPEC + " characters");
        }
        return switch (spec.split(":", 2)[0]) {
            case "grid" -> Grid.parse(spec);
            case "top" -> withoutSize(spec, new Top());
            case "bottom" -> withoutSize(spec, new Bottom());
            default -> throw Refusals.wrongSpec(spec, "it must be grid:METRES, top or bottom");
        };
    }

    private static Granularity withoutSize(String spec, Granularity granularity) {
        if (!spec.equals(granularity.spec())) {
            throw Refusals.wrongSpec(spec, granularity.spec() + " takes nothing after its name");
        }
        return granularity;
    }
}
