package org.vicino.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Granularity;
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
    private static final int MOST = 50;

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

        /** Buddies get the name with the map, so it says nothing. */
        Object feature() {
            List<List<Double>> corners = Stream.concat(
                            points.stream(), points.stream().limit(1))
                    .map(point -> List.of(point.get(1), point.get(0)))
                    .toList();
            return Map.of(
                    "type",
                    "Feature",
                    "properties",
                    Map.of("name", "private zone"),
                    "geometry",
                    radius > 0
                            ? Map.of("type", "Point", "coordinates", corners.get(0), "radius", radius)
                            : Map.of("type", "Polygon", "coordinates", List.of(corners)));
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
        use(Stream.concat(list().stream(), Stream.of(zone)).toList(), session, Comparator.reverseOrder());
    }

    synchronized void remove(Form form, Session session) {
        Optional<Zone> zone = RecordJson.read(form.text("zone"), Zone.class);
        use(
                list().stream().filter(each -> !zone.equals(Optional.of(each))).toList(),
                session,
                Comparator.naturalOrder());
    }

    /** What can be refused on geometric grounds is refused before anything changes. */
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
        for (int i = 1; i < next.size(); i++) {
            if (!next.get(i).nestsIn(next.get(i - 1)) && !next.get(i - 1).nestsIn(next.get(i))) {
                throw VicinoException.invalid(
                        "Two zones would be too close for your group with the largest regions. Draw one zone round both.");
            }
        }
        file.set(new Saved(
                zones,
                with(
                        groups.stream()
                                .map(share -> share.terms().granularity())
                                .collect(Collectors.toSet()),
                        next.stream().map(Granularity::spec))));
        applied.clear();
        for (int i = 0; i < groups.size(); i++) {
            Share group = groups.get(i);
            if (!group.terms().granularity().equals(next.get(i).spec())) {
                try {
                    session.share(Offer.to(
                                    List.of(),
                                    group.terms().withGranularity(next.get(i).spec()))
                            .withMap(next.get(i).map())
                            .inGroup(group.group()));
                } catch (VicinoException e) {
                    throw new VicinoException(
                            e.kind(),
                            "Your zones are saved, but the group '" + group.group() + "' may not have them. "
                                    + e.getMessage(),
                            e);
                }
            }
        }
    }

    private boolean takesZones(String spec) {
        return spec.startsWith("grid:") || saved().made().contains(spec);
    }

    private Granularity current(String spec) {
        return applied.computeIfAbsent(metres(spec), metres -> make(list(), metres));
    }

    private Granularity make(List<Zone> zones, String metres) {
        return zones.isEmpty()
                ? files.vicino().granularity("grid:" + metres, note -> {})
                : files.load(
                        "zones:" + metres,
                        "The zone",
                        RecordJson.write(zones.stream().map(Zone::feature).toList())
                                .getBytes(UTF_8),
                        note -> {});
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
