package org.vicino.granularity.polygon.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.TopologyException;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Refusals;
import org.vicino.grid.Grid;
import org.vicino.text.InputFile;

/** Loads maps and private zones from GeoJSON and KML files, and makes them again from the bytes that a buddy sent. */
@Component(service = GranularityProvider.class)
public final class PolygonProvider implements GranularityProvider {
    private static final Pattern HASHED = Pattern.compile("(?:geojson|zones:[0-9.]{1,35}):#([0-9a-f]{64})");
    private static final Pattern SCHEME = Pattern.compile("geojson|zones:([0-9.]+)");
    private static final Pattern TYPED = Pattern.compile("(?:" + SCHEME.pattern() + "):(.+)");
    private static final int HASHED_AT_ONCE = 16 << 10;

    private final MapCache cache = new MapCache();

    public PolygonProvider() {}

    @Override
    public Set<String> schemes() {
        return Set.of("geojson", "zones");
    }

    @Override
    public Granularity parse(String spec) {
        return parse(spec, Bytes.EMPTY);
    }

    @Override
    public Granularity parse(String spec, Bytes map) {
        Matcher hashed = HASHED.matcher(spec);
        if (!hashed.matches()) {
            throw Refusals.wrongSpec(spec, "here a map must be named by its hash, since no file is read");
        }
        if (map.length() == 0) {
            throw Refusals.wrongSpec(spec, "its map is missing");
        }
        return cache.get(spec, map, () -> {
            if (map.length() > Granularity.MAX_MAP_BYTES) {
                throw Refusals.wrongSpec(spec, "its map has over 2 MiB");
            }
            String hash = hash(map);
            if (!hash.equals(hashed.group(1))) {
                throw Refusals.wrongSpec(spec, "the map that came with it has another hash");
            }
            Granularity made = spec.startsWith("zones") ? ZoneFormat.read(map, hash) : MapReader.read(map, hash);
            if (!made.spec().equals(spec)) {
                throw Refusals.wrongSpec(spec, "the map that came with it is for another grid");
            }
            return made;
        });
    }

    /** The same as {@link Bytes#sha256} in hex, but it can be interrupted. */
    private static String hash(Bytes map) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (int from = 0; from < map.length(); from += HASHED_AT_ONCE) {
                Interruption.check();
                digest.update(map.slice(from, Math.min(map.length(), from + HASHED_AT_ONCE))
                        .toArray());
            }
            return Bytes.of(digest.digest()).hex();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    @Override
    public Granularity load(String typed, Consumer<String> notes) {
        if (HASHED.matcher(typed).matches()) {
            throw Refusals.wrongSpec(typed, "that is the hash of a map; name its file instead");
        }
        Matcher matcher = TYPED.matcher(typed);
        if (!matcher.matches()) {
            throw Refusals.wrongSpec(
                    typed, "it must be geojson:FILE or zones:METRES:FILE, as in zones:200:campus.geojson");
        }
        return read(matcher.group(1), InputFile.of(path(matcher.group(2))), notes);
    }

    @Override
    public Granularity read(String scheme, String name, Bytes content, Consumer<String> notes) {
        Matcher matcher = SCHEME.matcher(scheme);
        if (!matcher.matches()) {
            throw Refusals.wrongSpec(scheme, "a file is read as geojson or as zones:METRES, as in zones:200");
        }
        return read(matcher.group(1), InputFile.of(name, content), notes);
    }

    /** @param metres the size of the grid under zones, or null for a map */
    private Granularity read(@Nullable String metres, InputFile file, Consumer<String> notes) {
        Grid grid = metres == null ? null : ZoneFormat.grid(metres);
        var found = new Notes();
        Bytes map;
        try {
            List<Feature> features = GeoJsonReader.read(file, grid != null, found);
            map = grid == null
                    ? MapFormat.write(Partition.of(features, found))
                    : ZoneFormat.write(grid, TouchedCells.zones(grid, features, found));
        } catch (TopologyException e) {
            throw new VicinoException(
                    VicinoException.Kind.INVALID,
                    file.name() + " has polygons that are too tangled to repair. Mend them in a map editor.",
                    e);
        }
        Granularity granularity = parse(
                (grid == null ? "geojson" : Zones.prefix(grid)) + ":#"
                        + map.sha256().hex(),
                map);
        found.sentences().forEach(notes);
        return granularity;
    }

    /** No shell expands a tilde or drops quotes that were typed into a form, or that follow a colon. */
    private static Path path(String typed) {
        String name = typed.replaceFirst("^\"(.+)\"$", "$1");
        try {
            return name.startsWith("~/") ? Path.of(System.getProperty("user.home"), name.substring(2)) : Path.of(name);
        } catch (InvalidPathException e) {
            throw new VicinoException(
                    VicinoException.Kind.INVALID,
                    "\"" + Names.clean(name) + "\" cannot be the name of a file here: " + e.getReason() + ".",
                    e);
        }
    }
}
