package org.vicino.cli;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Locations;
import org.vicino.api.location.TrackPoint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "at",
        description = "Say where you are. Nothing is sent now: 'vicino run' sends updates on its own schedule.",
        footer =
                "%nExamples:%n  vicino at 45.4642,9.19%n  vicino at -16.8,179.999%n  vicino at 'geo:45.4642,9.19;u=30'")
final class AtCommand extends SessionCommand {
    @Parameters(
            paramLabel = "LAT,LON",
            arity = "1..*",
            description = "In degrees, or as a plus code or a link to a map.")
    private List<String> words = new ArrayList<>();

    @Override
    void run(Session session) {
        session.moveTo(save());
    }

    @Override
    void runAlone() {
        Fix fix = save();
        if (!Query.DEFAULT.tolerates(fix)) {
            note("That is too inaccurate for the usual threshold, and will be set aside unless you give a larger one.");
        }
        out().println("It holds for " + Converters.roughly(Options.defaults().fixExpiry())
                + ". Buddies learn of it only while 'vicino run' is running.");
    }

    private Fix save() {
        TrackPoint point = service(Locations.class).parse(String.join(" ", words));
        Fix fix = new Fix(point.position(), Instant.now(), point.accuracy());
        TypedPosition.save(home(), fix);
        out().println("You are at " + TrackCommand.degrees(fix.position()) + ".");
        return fix;
    }
}
