package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.location.Locations;
import org.vicino.app.User;
import org.vicino.app.files.Checked;
import org.vicino.app.files.Stored;
import org.vicino.app.status.Status;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.tiles.Streets;
import org.vicino.web.internal.tiles.Tile;

/** What happens on the map. None of it sends a position, or anything because of one, to the XMPP server. */
final class MapActions {
    private final User user;
    private final Locations locations;
    private final SharingForms sharing;
    private final Stored<Settings> settings;
    private final News news;
    private final Shapes shapes;
    private volatile Streets streets = Streets.NONE;

    /** The content of {@code page.json}. */
    record Settings(Streets.Choice streets) implements Checked {
        static Stored<Settings> in(Path home) {
            return new Stored<>(home.resolve("page.json"), Settings.class);
        }

        @Override
        public Settings checked() {
            return new Settings(
                    new Streets.Choice(Objects.requireNonNull(streets).kind(), streets.place()));
        }
    }

    MapActions(User user, Path home, Locations locations, SharingForms sharing, News news, Shapes shapes) {
        this.user = user;
        this.locations = locations;
        this.sharing = sharing;
        this.settings = Settings.in(home);
        this.news = news;
        this.shapes = shapes;
        try {
            settings.get().ifPresent(saved -> streets = new Streets(saved.streets()));
        } catch (VicinoException e) {
            news.note(e.getMessage());
        }
    }

    void move(Form form) {
        user.moveTo(
                form.optional("lat").isPresent() ? form.point(locations) : locations.parse(form.text("position")),
                form.flag("browser") ? Status.Source.BROWSER : Status.Source.PAGE);
    }

    Optional<Shapes.Shape> shape(Form form) {
        return shapes.find(form.text("key"), user);
    }

    Object granules(Form form) {
        Circle view = new Circle(form.point(locations).position(), Math.min(Circle.MAX_RADIUS, form.number("radius")));
        return shapes.within(sharing.find(form.text("granularity"), note -> {}), view);
    }

    void chooseStreets(Form form) {
        Streets.Kind kind = form.choice("kind", Streets.Kind.class);
        Streets chosen = kind == Streets.Kind.NONE
                ? Streets.NONE
                : new Streets(new Streets.Choice(kind, form.text(kind == Streets.Kind.FILE ? "file" : "server")));
        settings.set(new Settings(chosen.choice()));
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
