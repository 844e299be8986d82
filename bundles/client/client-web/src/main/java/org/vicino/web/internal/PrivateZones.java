package org.vicino.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.web.internal.data.Checked;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.data.RecordJson;
import org.vicino.web.internal.data.Stored;

/**
 * The zones that the user has drawn, kept in {@code zones.json}. Every group on a grid gets them: {@code grid:200} becomes
 * {@code zones:200}, in which each zone is one granule.
 */
final class PrivateZones {
    private static final Saved NONE = new Saved(List.of(), Set.of());
    private static final int MOST = 12;

    /** Round the home's square, in degrees of latitude: 190 m, for the error of a fix. */
    private static final double MARGIN = 0.0017;

    private final Stored<Saved> file;
    private final MapFiles files;
    private final Map<String, Granularity> applied = new ConcurrentHashMap<>();

    /**
     * A circle round its one point, or else a polygon.
     *
     * @param points each a latitude and a longitude
     * @param radius in metres, or 0 for a polygon
     */
    record Zone(List<List<Double>> points, double radius) implements Checked {
        Zone {
            points = points.stream().map(List::copyOf).toList();
            if (points.stream().anyMatch(point -> point.size() != 2)
                    || (radius > 0 ? points.size() != 1 : points.size() < 3)) {
                throw VicinoException.invalid("A zone is a circle, or a polygon of three corners or more.");
            }
        }

        @Override
        public Zone checked() {
            return new Zone(points, radius);
        }

        Object geometry() {
            List<List<Double>> corners = Stream.concat(
                            points.stream(), points.stream().limit(1))
                    .map(point -> List.of(point.get(1), point.get(0)))
                    .toList();
            return radius > 0
                    ? Map.of("type", "Point", "coordinates", corners.get(0), "radius", radius)
                    : Map.of("type", "Polygon", "coordinates", List.of(corners));
        }
    }

    /** @param made the specs that came from zones of this list, past or present, unlike those from a user's own file */
    record Saved(List<Zone> zones, Set<String> made) implements Checked {
        Saved {
            zones = zones.stream().map(Zone::checked).toList();
            made = Set.copyOf(made);
        }

        @Override
        public Saved checked() {
            return new Saved(zones, made);
        }
    }

    PrivateZones(Path home, MapFiles files) {
        this.file = new Stored<>(home.resolve("zones.json"), Saved.class);
        this.files = files;
    }

    List<Zone> list() {
        return saved().zones();
    }

    /**
     * The grid square that holds a home, with a margin. It is the same for every home in that square, so its outline does
     * not point at one, however often it is made.
     */
    Zone round(Position home, double metres) {
        Granularity grid = files.vicino().granularity("grid:" + (long) metres, note -> {});
        List<Region.Point> corners =
                grid.regionOf(grid.granuleOf(home)).outline().get(0).rings().get(0);
        DoubleSummaryStatistics latitudes =
                corners.stream().mapToDouble(Region.Point::latitude).summaryStatistics();
        DoubleSummaryStatistics longitudes =
                corners.stream().mapToDouble(Region.Point::longitude).summaryStatistics();
        double south = Math.max(-90, latitudes.getMin() - MARGIN);
        double north = Math.min(90, latitudes.getMax() + MARGIN);
        double sideways = Math.min(1, MARGIN / Math.cos(Math.toRadians(south)));
        double west = longitudes.getMin() - sideways;
        double east = longitudes.getMax() + sideways;
        return new Zone(
                List.of(List.of(south, west), List.of(south, east), List.of(north, east), List.of(north, west)), 0);
    }

    /** The groups with zones that are not in this list: from a file, or from another device. */
    List<String> groupsWithOthers(List<Share> shares) {
        return shares.stream()
                .filter(share -> share.terms().granularity().startsWith("zones:")
                        && !takesZones(share.terms().granularity()))
                .map(Share::group)
                .distinct()
                .sorted()
                .toList();
    }

    /** A grid with the zones in it. Any other granularity stays as it is. */
    synchronized Granularity into(Granularity chosen) {
        if (list().isEmpty() || !takesZones(chosen.spec())) {
            return chosen;
        }
        Granularity zoned = current(chosen.spec());
        file.change(NONE, old -> new Saved(old.zones(), with(old.made(), Stream.of(zoned.spec()))));
        return zoned;
    }

    /** The groups that do not have the present zones. */
    synchronized List<String> groupsWithout(List<Share> shares) {
        return list().isEmpty()
                ? List.of()
                : shares.stream()
                        .filter(share -> {
                            String spec = share.terms().granularity();
                            return !spec.equals("top")
                                    && !(saved().made().contains(spec)
                                            && current(spec).spec().equals(spec));
                        })
                        .map(Share::group)
                        .distinct()
                        .sorted()
                        .toList();
    }

    synchronized void add(Form form, Session session) {
        Zone zone = RecordJson.read(form.text("zone"), Zone.class)
                .orElseThrow(
                        () -> VicinoException.invalid("A zone is a circle, or a polygon of three corners or more."));
        if (list().size() == MOST) {
            throw VicinoException.invalid("You can have " + MOST + " zones.");
        }
        // A coarser group must have a zone before a finer one does, or they would not nest in between.
        use(Stream.concat(list().stream(), Stream.of(zone)).distinct().toList(), session, Comparator.reverseOrder());
    }

    synchronized void remove(Form form, Session session) {
        Optional<Zone> zone = RecordJson.read(form.text("zone"), Zone.class);
        use(
                list().stream().filter(each -> !zone.equals(Optional.of(each))).toList(),
                session,
                Comparator.naturalOrder());
    }

    /** If one group cannot take the change, as when its reach is too short for a zone, none does. */
    private void use(List<Zone> zones, Session session, Comparator<Double> bySize) {
        List<Share> groups = session.shares().stream()
                .filter(share -> takesZones(share.terms().granularity()))
                .collect(Collectors.toMap(Share::group, share -> share, (one, same) -> one))
                .values()
                .stream()
                .sorted(Comparator.comparing(
                        share -> Double.valueOf(metres(share.terms().granularity())), bySize))
                .toList();
        List<Granularity> next = groups.isEmpty()
                ? List.of(make(zones, "200"))
                : groups.stream()
                        .map(share -> make(zones, metres(share.terms().granularity())))
                        .toList();
        Saved before = saved();
        List<Granularity> old = groups.stream()
                .map(share -> session.granularity(Offer.to(List.of(), share.terms())))
                .toList();
        // Both old and new count as made here until all groups have changed, in case of a crash.
        save(new Saved(
                zones,
                with(
                        groups.stream()
                                .map(share -> share.terms().granularity())
                                .collect(Collectors.toSet()),
                        next.stream().map(Granularity::spec))));
        for (int i = 0; i < groups.size(); i++) {
            try {
                give(groups.get(i), next.get(i), session);
            } catch (VicinoException e) {
                for (int back = i - 1; back >= 0; back--) {
                    give(groups.get(back), old.get(back), session);
                }
                save(before);
                throw new VicinoException(
                        e.kind(),
                        "Nothing was changed, because of the group '"
                                + groups.get(i).group() + "'. " + e.getMessage(),
                        e);
            }
        }
    }

    private static void give(Share group, Granularity granularity, Session session) {
        BooleanSupplier hasIt = () -> session.shares().stream()
                .anyMatch(share -> share.group().equals(group.group())
                        && share.terms().granularity().equals(granularity.spec()));
        try {
            if (!hasIt.getAsBoolean()) {
                session.share(Offer.to(List.of(), group.terms().withGranularity(granularity.spec()))
                        .withMap(granularity.map())
                        .inGroup(group.group()));
            }
        } catch (VicinoException e) {
            // A change that the server has yet to hear of holds all the same.
            if (!hasIt.getAsBoolean()) {
                throw e;
            }
        }
    }

    private void save(Saved next) {
        file.set(next);
        applied.clear();
    }

    private boolean takesZones(String spec) {
        return spec.startsWith("grid:") || saved().made().contains(spec);
    }

    private Granularity current(String spec) {
        return applied.computeIfAbsent(metres(spec), metres -> make(list(), metres));
    }

    /** Zones that share a cell become one. Otherwise the later would keep only what is left, which may be one cell. */
    private Granularity make(List<Zone> zones, String metres) {
        if (zones.isEmpty()) {
            return files.vicino().granularity("grid:" + metres, note -> {});
        }
        List<List<Zone>> joined = new ArrayList<>();
        for (Zone zone : zones) {
            List<List<Zone>> touched = joined.stream()
                    .filter(other -> {
                        List<String> notes = new ArrayList<>();
                        load(List.of(other, List.of(zone)), metres, notes::add);
                        return notes.stream().anyMatch(note -> note.contains("earlier"));
                    })
                    .toList();
            joined.removeAll(touched);
            joined.add(Stream.concat(touched.stream().flatMap(List::stream), Stream.of(zone))
                    .toList());
        }
        return load(joined, metres, note -> {});
    }

    /** Buddies get the names with the map, so they say nothing. */
    private Granularity load(List<List<Zone>> features, String metres, Consumer<String> notes) {
        return files.load(
                "zones:" + metres,
                "The zone",
                RecordJson.write(features.stream()
                                .map(parts -> Map.of(
                                        "name",
                                        "private zone",
                                        "type",
                                        "GeometryCollection",
                                        "geometries",
                                        parts.stream().map(Zone::geometry).toList()))
                                .toList())
                        .getBytes(UTF_8),
                notes);
    }

    private Saved saved() {
        return file.get().orElse(NONE);
    }

    private static String metres(String spec) {
        return spec.split(":", -1)[1];
    }

    private static Set<String> with(Set<String> specs, Stream<String> more) {
        return Stream.concat(specs.stream(), more)
                .filter(spec -> spec.startsWith("zones:"))
                .collect(Collectors.toSet());
    }
}
