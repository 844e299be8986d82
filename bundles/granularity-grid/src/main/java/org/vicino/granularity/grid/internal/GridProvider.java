package org.vicino.granularity.grid.internal;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.geodesy.Refusals;

/** Parses {@code grid:METRES}, {@code top} and {@code bottom}. A grid has no tables to build, so nothing is cached. */
@Component(service = GranularityProvider.class)
public final class GridProvider implements GranularityProvider {
    private static final int LONGEST_SPEC = 40;
    private static final Pattern DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
    private static final BigDecimal LARGEST_SIZE = BigDecimal.valueOf(10_000_000);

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
        String[] parts = spec.split(":", 2);
        return switch (parts[0]) {
            case "grid" -> new Grid(size(spec, parts.length == 2 ? parts[1] : ""));
            case "top" -> withoutSize(spec, new Top());
            case "bottom" -> withoutSize(spec, new Bottom());
            default -> throw Refusals.wrongSpec(spec, "it must be grid:METRES, top or bottom");
        };
    }

    private static BigDecimal size(String spec, String text) {
        if (text.isEmpty()) {
            throw Refusals.wrongSpec(spec, "it needs a cell size in metres, as in grid:200");
        }
        if (!DECIMAL.matcher(text).matches()) {
            throw Refusals.wrongSpec(
                    spec, "the cell size must be a plain decimal number of metres, as in grid:200 or grid:12.5");
        }
        var metres = new BigDecimal(text);
        if (metres.compareTo(BigDecimal.ONE) < 0 || metres.compareTo(LARGEST_SIZE) > 0) {
            throw Refusals.wrongSpec(spec, "the cell size must be from 1 to " + LARGEST_SIZE + " metres");
        }
        return metres;
    }

    private static Granularity withoutSize(String spec, Granularity granularity) {
        if (!spec.equals(granularity.spec())) {
            throw Refusals.wrongSpec(spec, granularity.spec() + " takes nothing after its name");
        }
        return granularity;
    }
}
