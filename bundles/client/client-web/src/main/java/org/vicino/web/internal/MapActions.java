package org.vicino.web.internal;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.location.Locations;
import org.vicino.api.location.TrackPoint;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.tiles.Streets;
import org.vicino.web.internal.tiles.Tile;

/** What happens on the map. None of it sends a position, or anything because of one, to the XMPP server. */
final class MapActions {
    private final Session session;
    private final Locations locations;
    private final Granularities granularities;
    private final Settings settings;
    private final News news;
    private final Shapes shapes;
    private final Clock clock;
    private volatile Streets streets = Streets.NONE;

    /** @param shape the granule that holds the user; absent without a position */
    record Preview(String spec, Optional<Shapes.Shape> shape, Optional<Double> smallestAreaM2, List<String> notes) {}

    MapActions(
            Session session,
            Services services,
            Granularities granularities,
            Settings settings,
            News news,
            Shapes shapes) {
        this.session = session;
        this.locations = services.locations();
        this.clock = services.clock();
        this.granularities = granularities;
        this.settings = settings;
        this.news = news;
        this.shapes = shapes;
        try {
            streets = new Streets(settings.get().streets());
        } catch (VicinoException e) {
            news.note(e.getMessage());
        }
    }

    void move(Form form) {
        TrackPoint point =
                form.optional("lat").isPresent() ? form.point(locations) : locations.parse(form.text("position"));
        // The user's word outranks a phone whose clock runs ahead.
        Instant now = clock.instant();
        Instant time = session.position().map(Fix::time).filter(now::isBefore).orElse(now);
        session.moveTo(new Fix(point.position(), time, point.accuracy()));
    }

    Preview preview(Form form) {
        List<String> notes = new ArrayList<>();
        Granularity granularity = granularities.preview(form, notes::add);
        return new Preview(
                granularity.spec(),
                State.around(session, granularity).map(shapes::ofOwn),
                granularity.smallestAreaM2().stream().boxed().findFirst(),
                notes);
    }

    Optional<Shapes.Shape> shape(Form form) {
        return shapes.find(form.text("key"), () -> State.Group.areas(session));
    }

    Object granules(Form form) {
        Circle view = new Circle(form.point(locations).position(), Math.min(Circle.MAX_RADIUS, form.number("radius")));
        return shapes.within(granularities.find(form.text("granularity")), view);
    }

    void chooseStreets(Form form) {
        Streets.Kind kind = form.choice("kind", Streets.Kind.class);
        Streets chosen = kind == Streets.Kind.NONE
                ? Streets.NONE
                : new Streets(new Streets.Choice(kind, form.text(kind == Streets.Kind.FILE ? "file" : "server")));
        settings.setStreets(chosen.choice());
        streets = chosen;
    }

    Streets.View streets() {
        return streets.view();
    }

    Optional<Bytes> tile(int zoom, int x, int y) {
        try {
            return streets.read(new Tile(zoom, x, y));
        } catch (VicinoException e) {
            news.note(e.getMessage());
            return Optional.empty();
        }
    }
}
