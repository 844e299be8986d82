package org.vicino.granularity.s2.internal;

import com.google.common.geometry.S2CellId;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.geodesy.Refusals;

/** Parses {@code s2:LEVEL}. */
@Component(service = GranularityProvider.class)
public final class S2Provider implements GranularityProvider {
    private static final Pattern SPEC = Pattern.compile("s2:([0-9]{1,2})");

    public S2Provider() {}

    @Override
    public Set<String> schemes() {
        return Set.of("s2");
    }

    @Override
    public Granularity parse(String spec) {
        Matcher matcher = SPEC.matcher(spec);
        if (!matcher.matches() || Integer.parseInt(matcher.group(1)) > S2CellId.MAX_LEVEL) {
            throw Refusals.wrongSpec(
                    spec, "it needs a whole level from 0 to 30, as in s2:15, whose cells are about 280 m across");
        }
        return new S2Level(Integer.parseInt(matcher.group(1)));
    }
}
