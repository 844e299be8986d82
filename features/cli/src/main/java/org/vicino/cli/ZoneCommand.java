package org.vicino.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.api.location.Locations;
import org.vicino.app.User;
import org.vicino.app.choices.Zone;
import org.vicino.app.sharing.Zones;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "zone",
        description = "Keep private zones. While you are in one, buddies can learn only that you are somewhere in it.",
        footer = "%nExamples:%n  vicino zone home    (round the place that you gave 'vicino at')"
                + "%n  vicino zone add Clinic 45.47,9.20 --radius 500"
                + "%n  vicino zone add Campus 45.47,9.22 45.48,9.22 45.48,9.24%n  vicino zone remove Clinic")
final class ZoneCommand extends SessionCommand {
    enum Action {
        LIST,
        HOME,
        ADD,
        REMOVE
    }

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "ACTION",
            description = "list (the default), home [LAT,LON], add NAME LAT,LON... or remove NAME.")
    private Action action = Action.LIST;

    @Parameters(
            index = "1..*",
            paramLabel = "NAME|LAT,LON",
            description = "A circle has one point, an area its corners.")
    private List<String> words = new ArrayList<>();

    @Option(
            names = {"--radius", "--size"},
            paramLabel = "METRES",
            converter = QueryOptions.Metres.class,
            description = "A circle's radius (default 500), or the side of the square that hides a home (800).")
    private @Nullable Double metres;

    @Option(names = "--name", paramLabel = "NAME", description = "What a home's zone is called. Default: Home.")
    private Optional<String> name = Optional.empty();

    @Mixin
    private final Asking asking = new Asking();

    @Override
    Needs needs() {
        return action == Action.LIST ? Needs.KEYS : Needs.SERVER_LATER;
    }

    @Override
    void run(User user) {
        Zones zones = user.zones();
        switch (action) {
            case LIST -> StatusCommand.printZones(user.status(), out());
            case HOME ->
                print(zones.add(
                        zones.round(name, home(user), requireNonNullElse(metres, Zones.USUAL_HOME_SQUARE)),
                        consent(asking)));
            case ADD -> print(zones.add(drawn(), consent(asking)));
            case REMOVE -> print(zones.remove(String.join(" ", words), consent(asking)));
        }
    }

    private Position home(User user) {
        return words.isEmpty()
                ? user.session()
                        .position()
                        .map(Fix::position)
                        .orElseThrow(() -> VicinoException.invalid(
                                "You have no position. Name your home, as in 'vicino zone home 45.4642,9.19'."))
                : position(String.join(" ", words));
    }

    private Zone drawn() {
        if (words.size() < 2 || (words.size() > 2 && metres != null)) {
            throw VicinoException.invalid("Give a name, and then a circle's centre or an area's corners.");
        }
        List<List<Double>> points =
                words.stream().skip(1).map(this::position).map(Zone::point).toList();
        return new Zone(words.get(0), points, points.size() > 1 ? 0 : requireNonNullElse(metres, 500.0));
    }

    private Position position(String typed) {
        return service(Locations.class).parse(typed).position();
    }
}
