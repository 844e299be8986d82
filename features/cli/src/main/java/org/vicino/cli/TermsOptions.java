package org.vicino.cli;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.app.sharing.Regions;
import org.vicino.app.sharing.Wish;
import picocli.CommandLine.Option;

/** The options that say what buddies may learn. */
public final class TermsOptions {
    @Option(
            names = {"--protocol", "--mode"},
            paramLabel = "reach|hash|seek",
            description =
                    "reach: buddies learn only near or far, even if they cheat. hash (default): the same, unless they cheat. seek: they learn your granule.")
    private Optional<Mode> mode = Optional.empty();

    @Option(
            names = "--granularity",
            paramLabel = "SPEC",
            description = "grid:METRES (default grid:200), s2:LEVEL, geojson:FILE, zones:METRES:FILE, top or bottom."
                    + " A FILE is GeoJSON, KML or KMZ.")
    private Optional<String> granularity = Optional.empty();

    @Option(names = "--cipher", paramLabel = "NAME", description = "aes-gcm (default), or rc4, which is weak.")
    private Optional<String> cipher = Optional.empty();

    @Option(
            names = "--hash-function",
            paramLabel = "NAME",
            description = "hmac-sha256 (default), or salted-md5, which is weak.")
    private Optional<String> hash = Optional.empty();

    @Option(
            names = "--max-set",
            paramLabel = "N",
            description = "Under hash, the most granules that a buddy may test at once.")
    private Optional<Integer> maxSet = Optional.empty();

    @Option(
            names = "--reach",
            paramLabel = "METRES",
            converter = QueryOptions.Metres.class,
            description = "Under reach, how close to your granule is near. Default: 400.")
    private @Nullable Double reach;

    @Option(
            names = "--tests",
            paramLabel = "N",
            description = "Under reach, how often a buddy may test one update: 1 to 8. Default: 2.")
    private Optional<Integer> tests = Optional.empty();

    /** The terms, with what was not given taken from {@code base}. */
    public Terms over(Terms base) {
        return change().over(granularity.map(base::withGranularity).orElse(base));
    }

    Wish.Change change() {
        return new Wish.Change(mode, cipher, hash, maxSet, Optional.ofNullable(reach), tests);
    }

    Optional<String> granularity() {
        return granularity;
    }

    /** Loads a granularity, telling the user what a map is worth. */
    public static Granularity load(Vicino vicino, String spec, Consumer<String> notes) {
        return Regions.noted(vicino.granularity(spec, notes), notes);
    }
}
