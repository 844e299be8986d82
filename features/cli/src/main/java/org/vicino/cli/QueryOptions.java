package org.vicino.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Semantics;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that say what near means. */
public final class QueryOptions {
    @Option(
            names = "--threshold",
            paramLabel = "METRES",
            converter = Metres.class,
            description = "How close is near, such as 400 (default) or 1.5km.")
    private @Nullable Double threshold;

    @Option(
            names = "--semantics",
            paramLabel = "RULE",
            description = "How much of a buddy's granule must be that close: minimum-distance (any; default),"
                    + " mostly-in-proximity (half) or maximum-distance (all).")
    private Optional<Semantics> semantics = Optional.empty();

    /** The query, with what was not given taken from {@code base}. A threshold that is given is for everyone. */
    public Query over(Query base) {
        return (threshold == null ? base : Query.within(threshold)).withSemantics(semantics.orElse(base.semantics()));
    }

    static final class Metres implements CommandLine.ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return Converters.metres(text);
        }
    }
}
