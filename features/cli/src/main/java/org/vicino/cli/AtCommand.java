package org.vicino.cli;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Locations;
import org.vicino.api.location.TrackPoint;
import org.vicino.app.Places;
import org.vicino.app.User;
import org.vicino.app.dialogue.Words;
import org.vicino.app.status.Status;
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
    void run(User user) {
        TrackPoint point = point();
        user.moveTo(point, Status.Source.TERMINAL);
        confirm(point);
        if (user.summary().from().isPresent()) {
            out().println(user.summary().detail() + ".");
            offerUpdate(user);
        }
    }

    @Override
    void runAlone() {
        TrackPoint point = point();
        new Places(home().folder(), Clock.systemUTC()).save(point);
        confirm(point);
        if (!Query.DEFAULT.tolerates(new Fix(point.position(), Instant.now(), point.accuracy()))) {
            note("That is too inaccurate for the usual threshold, and will be set aside unless you give a larger one.");
        }
        out().println("It holds for " + Words.duration(Options.defaults().fixExpiry())
                + ". Buddies learn of it only while 'vicino run' is running.");
    }

    private TrackPoint point() {
        return service(Locations.class).parse(String.join(" ", words));
    }

    private void confirm(TrackPoint point) {
        out().println("You are at " + TrackCommand.degrees(point.position()) + ".");
    }
}
