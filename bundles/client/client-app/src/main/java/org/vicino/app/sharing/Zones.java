package org.vicino.app.sharing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.app.choices.ChoiceStore;
import org.vicino.app.choices.Choices;
import org.vicino.app.choices.Zone;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Report;
import org.vicino.app.dialogue.Warning;
import org.vicino.app.dialogue.Words;

/** The account's private zones. Every group on a grid has all of them. */
public final class Zones {
    /** The side of a home's square unless the user chooses another, in metres. */
    public static final double USUAL_HOME_SQUARE = 800;

    private static final int MOST = 12;

    private final Session session;
    private final ChoiceStore choices;
    private final ZoneMaps maps;
    /** Held by every change of sharing. */
    final Object lock = new Object();

    public Zones(Session session, ChoiceStore choices, Vicino vicino) {
        this.session = session;
        this.choices = choices;
        this.maps = new ZoneMaps(vicino);
    }

    public List<Zone> list() {
        return choices.get().zones();
    }

    /** A zone that hides a home, and is not saved yet. */
    public Zone round(Optional<String> name, Position home, double metres) {
        return maps.round(name.orElse("Home"), home, metres);
    }

    public boolean holdsUser(Zone zone) {
        return session.position()
                .filter(fix -> maps.holds(zone, fix.position()))
                .isPresent();
    }

    /** The zones within which this granularity can tell places apart. */
    public List<Zone> exposedBy(Granularity granularity) {
        return list().stream().filter(zone -> !maps.hides(granularity, zone)).toList();
    }

    /** Whether the spec is of a grid that gets the account's zones, and not of zones from a file. */
    public boolean takesZones(String spec) {
        return spec.startsWith("grid:") || choices.get().drawn().contains(spec);
    }

    /** What the user would choose to get this spec. */
    public String withoutZones(String spec) {
        return takesZones(spec) ? "grid:" + ZoneMaps.metres(spec) : spec;
    }

    public Report add(Zone zone, Consent consent) {
        synchronized (lock) {
            choices.checkWhole();
            if (!zone.hasSize()) {
                throw VicinoException.invalid("That zone has no size. Its corners must enclose an area.");
            } else if (!list().contains(zone) && find(zone.name()).isPresent()) {
                throw VicinoException.invalid(
                        "You have a zone '" + zone.name() + "' already. Choose another name, or remove it first.");
            } else if (list().size() >= MOST) {
                throw VicinoException.invalid("You can have " + MOST + " zones.");
            }
            List<?> toldOutline = session.shares().stream()
                    .filter(share -> share.terms().mode() != Mode.REACH
                            && takesZones(share.terms().granularity()))
                    .map(Share::buddy)
                    .toList();
            consent.require(
                    toldOutline.isEmpty()
                            ? List.of()
                            : List.of(new Warning(
                                    Warning.Kind.LEARNS_MORE,
                                    Words.names(toldOutline) + " will get the zone's outline, and so learn that the"
                                            + " area matters to you. Buddies in Reach mode do not get it.")));
            // A coarser group must have a zone before a finer one does, or they would not nest in between.
            Report report = use(
                    Stream.concat(list().stream(), Stream.of(zone)).distinct().toList(), Comparator.reverseOrder());
            List<String> lines = new ArrayList<>(List.of("The zone '" + zone.name() + "' is saved."));
            groups().stream()
                    .filter(group -> !maps.hides(granularityOf(group.terms()), zone))
                    .forEach(group -> lines.add("It does not hide you from the group '" + group.group()
                            + "', which has " + Words.regions(group.terms().granularity())
                            + ". Give that group a size of squares."));
            return report.saying(lines);
        }
    }

    public Report remove(String name, Consent consent) {
        synchronized (lock) {
            choices.checkWhole();
            Zone zone = find(name).orElseThrow(() -> VicinoException.invalid("You have no zone '" + name + "'."));
            consent.require(List.of(new Warning(
                    Warning.Kind.DROPS_ZONE,
                    "Without the zone '" + zone.name() + "', buddies can tell where in it you are.")));
            return use(list().stream().filter(other -> !other.equals(zone)).toList(), Comparator.naturalOrder())
                    .saying(List.of("The zone '" + zone.name() + "' is removed."));
        }
    }

    /** A grid with the zones in it. Any other granularity stays as it is. */
    Granularity into(Granularity chosen) {
        return takesZones(chosen.spec()) ? maps.with(list(), ZoneMaps.metres(chosen.spec())) : chosen;
    }

    /** Takes note, before a group gets them, that these specs were made from the account's zones. */
    void remember(List<Zone> zones, Stream<String> specs) {
        Set<String> drawn = Stream.concat(
                        specs,
                        groups().stream()
                                .map(group -> group.terms().granularity())
                                .filter(this::takesZones))
                .filter(ZoneMaps::hasZones)
                .collect(Collectors.toSet());
        choices.change(old -> old.withZones(zones, drawn));
    }

    Granularity granularityOf(Terms terms) {
        return session.granularity(Offer.to(List.of(), terms));
    }

    private Optional<Zone> find(String name) {
        return list().stream()
                .filter(zone -> zone.name().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    /** One member of each. */
    private List<Share> groups() {
        return List.copyOf(session.shares().stream()
                .collect(Collectors.toMap(Share::group, share -> share, (one, same) -> one))
                .values());
    }

    /** If one group cannot take the change, as when its reach is too short for a zone, none does. */
    private Report use(List<Zone> zones, Comparator<Double> bySize) {
        List<Share> groups = groups().stream()
                .filter(group -> takesZones(group.terms().granularity()))
                .sorted(Comparator.comparing(group -> Double.valueOf(metres(group)), bySize))
                .toList();
        // With no group yet, a zone that cannot be drawn on a grid is still refused now.
        List<Granularity> next = (groups.isEmpty()
                        ? Stream.of("200")
                        : groups.stream().map(Zones::metres))
                .map(metres -> maps.with(zones, metres))
                .toList();
        List<Granularity> old =
                groups.stream().map(group -> granularityOf(group.terms())).toList();
        Choices before = choices.get();
        remember(zones, next.stream().map(Granularity::spec));
        Report report = Report.of();
        for (int i = 0; i < groups.size(); i++) {
            try {
                report = give(groups.get(i), next.get(i));
            } catch (VicinoException e) {
                for (int back = i - 1; back >= 0; back--) {
                    give(groups.get(back), old.get(back));
                }
                choices.change(now -> now.withZones(before.zones(), before.drawn()));
                throw e.withMessage("Nothing was changed, because of the group '"
                        + groups.get(i).group() + "'. " + e.getMessage());
            }
        }
        return report;
    }

    private Report give(Share group, Granularity granularity) {
        return Report.after(() ->
                session.share(Offer.to(List.of(), group.terms().withGranularity(granularity.spec()))
                        .withMap(granularity.map())
                        .inGroup(group.group())));
    }

    private static String metres(Share group) {
        return ZoneMaps.metres(group.terms().granularity());
    }
}
